/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FONT_H
#define FONT_H

#include "psf.h"

#define MAX_FONTS	4

/* The fonts to try in turn. */
struct fonts {
	struct psf list[MAX_FONTS];
	unsigned int count;
	unsigned int cell_width;
};

/* Loads @path, or if that is NULL the installed defaults for this width of cell. */
void fonts_load(struct fonts *fonts, const char *path, unsigned int cell_width);
bool fonts_draw(const struct fonts *fonts, u32 character, u8 lines[8]);

#endif
