/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PATTERN_H
#define PATTERN_H

#include <kernel-shim.h>

/* The test pattern, a byte a pixel, row by row. The caller frees it. */
u8 *pattern_draw(int width, int height);

#endif
