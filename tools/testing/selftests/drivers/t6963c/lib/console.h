/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CONSOLE_H
#define CONSOLE_H

#include "picture.h"
#include "system.h"

/* Brings the first console to the front, empty and awake, with no cursor. */
void console_reset(void);
void console_attach(bool attached);
/* Paints ASCII in the font of the first console. */
void console_text(struct picture *picture, int column, int row, const char *text, bool reverse);

#endif
