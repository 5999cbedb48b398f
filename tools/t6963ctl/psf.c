// SPDX-License-Identifier: GPL-2.0-only
/* PC Screen Fonts, versions 1 and 2. */

#include <unistr.h>

#include "glyph.h"
#include "psf.h"

#define PSF1_HEADER	4
#define PSF1_512	0x01
#define PSF1_HAS_TABLE	0x06
#define PSF2_HEADER	32
#define PSF2_HAS_TABLE	0x01

/* In the table, as version 1 writes them. */
#define SEQUENCES	0xfffe
#define NEXT_GLYPH	0xffff

static u32 le32(const u8 *bytes)
{
	return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | (u32)bytes[3] << 24;
}

/* Reads an entry of the table; NULL if it is broken or there is none. */
static const u8 *next_entry(const struct psf *font, const u8 *at, u32 *entry)
{
	int len;

	if (font->end - at < (font->version == 1 ? 2 : 1))
		return NULL;
	if (font->version == 1) {
		*entry = at[0] | at[1] << 8;
		return at + 2;
	}
	if (*at >= 0xfe) {
		*entry = 0xff00 | *at;
		return at + 1;
	}
	len = u8_mbtoucr(entry, at, font->end - at);

	return len > 0 ? at + len : NULL;
}

/* The glyph's number; the count if there is none, and -1 if the table is broken. */
static long look_up(const struct psf *font, u32 character)
{
	const u8 *at = font->table;
	bool in_sequences = false;
	u32 glyph = 0, entry;

	if (!at)
		return character < 0x80 ? min(character, font->count) : font->count;

	while (glyph < font->count) {
		at = next_entry(font, at, &entry);
		if (!at)
			return -1;
		if (entry == NEXT_GLYPH || entry == SEQUENCES) {
			in_sequences = entry == SEQUENCES;
			glyph += entry == NEXT_GLYPH;
		} else if (entry == character && !in_sequences) {
			break;
		}
	}

	return glyph;
}

const char *psf_parse(struct psf *font, const u8 *bytes, size_t len)
{
	u32 header, glyph_size;
	bool has_table;

	if (len >= PSF1_HEADER && !memcmp(bytes, "\x36\x04", 2)) {
		*font = (struct psf){ 1, 8, bytes[3], bytes[2] & PSF1_512 ? 512 : 256 };
		header = PSF1_HEADER;
		glyph_size = font->height;
		has_table = bytes[2] & PSF1_HAS_TABLE;
	} else if (len >= PSF2_HEADER && !memcmp(bytes, "\x72\xb5\x4a\x86", 4)) {
		*font = (struct psf){ 2, le32(bytes + 28), le32(bytes + 24), le32(bytes + 16) };
		header = le32(bytes + 8);
		glyph_size = le32(bytes + 20);
		has_table = le32(bytes + 12) & PSF2_HAS_TABLE;
		if (header < PSF2_HEADER)
			return "its header is broken";
	} else {
		return "it is not a PSF font";
	}

	if (font->width > CELL || font->height > CELL)
		return "its glyphs are larger than a cell, which is at most 8 by 8 pixels";
	if (!font->width || !font->height || !font->count || glyph_size != font->height)
		return "its header is broken";
	if (header + (u64)font->count * glyph_size > len)
		return "it is cut short";

	font->glyphs = bytes + header;
	font->table = has_table ? font->glyphs + font->count * glyph_size : NULL;
	font->end = bytes + len;

	return look_up(font, NEXT_GLYPH) < 0 ? "its table of characters is broken" : NULL;
}

bool psf_draw(const struct psf *font, u32 character, unsigned int cell_width, u8 lines[8])
{
	long glyph = look_up(font, character);
	unsigned int width = font->width;
	u8 columns[CELL] = { };

	if (glyph < 0 || glyph == (long)font->count)
		return false;

	for (unsigned int x = 0; x < width; x++)
		for (unsigned int y = 0; y < font->height; y++)
			columns[x] |= (font->glyphs[glyph * font->height + y] >> (7 - x) & 1) << y;

	glyph_fit(columns, width, character, cell_width, lines);

	return true;
}
