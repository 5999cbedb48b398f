/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DECODE_H
#define DECODE_H

#include <kernel-shim.h>

/*
 * Turns a user's bytes into composed Unicode, which the caller frees. A
 * byte-order mark decides the encoding, or else @encoding does. On failure
 * returns NULL, with the cause in @error.
 */
u32 *decode_text(const u8 *bytes, size_t len, const char *encoding, size_t *count,
		 char *error, size_t error_size);

#endif
