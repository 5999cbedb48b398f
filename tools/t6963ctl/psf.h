/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PSF_H
#define PSF_H

#include <kernel-shim.h>

/* A console font that fits a cell. It points into the bytes that it was parsed from. */
struct psf {
	int version;
	u32 width, height, count;
	const u8 *glyphs;
	const u8 *table, *end;	/* of the characters that each glyph stands for, if any */
};

/* Returns NULL, or what is wrong with the font. */
const char *psf_parse(struct psf *font, const u8 *bytes, size_t len);
/* Fills @lines with the glyph in the chip's format; false if the font lacks it. */
bool psf_draw(const struct psf *font, u32 character, unsigned int cell_width, u8 lines[8]);

#endif
