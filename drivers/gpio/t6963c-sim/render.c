// SPDX-License-Identifier: GPL-2.0-only
/* From RAM and registers to the pixels on the glass. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "render.h"
#include "rom.h"

#define ATTR_KIND	0x07
#define ATTR_HIDDEN	0x03
#define ATTR_REVERSE	0x05
#define ATTR_BLINK	0x08

static u8 ram(const struct sim_model *m, u16 address)
{
	return m->ram[sim_ram_index(m, address)];
}

static unsigned int scan_lines(const struct sim_model *m)
{
	return m->dual_scan ? m->height / 2 : m->height;
}

static bool in_attribute_mode(const struct sim_model *m)
{
	return (m->mode & COMBINE_MASK) == COMBINE_ATTR;
}

static bool glyph_in_ram(const struct sim_model *m, u8 code)
{
	return code >= SIM_ROM_GLYPHS || m->mode & GLYPHS_FROM_RAM;
}

static u16 glyph_address(const struct sim_model *m, u16 half, u8 code)
{
	return half + (m->glyph_offset << 11 | code << 3);
}

static u8 text_byte(const struct sim_model *m, u16 half, unsigned int column, unsigned int y)
{
	u8 code = ram(m, half + m->text_home + y / 8 * m->text_area + column);

	if (glyph_in_ram(m, code))
		return ram(m, glyph_address(m, half, code) + y % 8);

	return sim_rom_line(m->rom, code, y % 8);
}

static u8 with_attribute(const struct sim_model *m, u8 text, u8 attribute)
{
	if ((attribute & ATTR_KIND) == ATTR_HIDDEN || (attribute & ATTR_BLINK && !m->blink_shown))
		return 0;

	return (attribute & ATTR_KIND) == ATTR_REVERSE ? ~text : text;
}

static u8 layers(const struct sim_model *m, u16 half, unsigned int column, unsigned int y)
{
	unsigned int row = in_attribute_mode(m) ? y / 8 : y;
	u8 graphics = ram(m, half + m->graphic_home + row * m->graphic_area + column);
	u8 text;

	if (!(m->display & SHOW_TEXT))
		return m->display & SHOW_GRAPHICS && !in_attribute_mode(m) ? graphics : 0;

	text = text_byte(m, half, column, y);
	if (!(m->display & SHOW_GRAPHICS))
		return text;

	switch (m->mode & COMBINE_MASK) {
	case COMBINE_XOR:
		return text ^ graphics;
	case COMBINE_AND:
		return text & graphics;
	case COMBINE_ATTR:
		return with_attribute(m, text, graphics);
	default:
		return text | graphics;
	}
}

/* The pixels of one cell on raster line @y, in the low bits. */
u8 sim_render_cell(const struct sim_model *m, unsigned int column, unsigned int y)
{
	bool lower = y >= scan_lines(m);
	u8 all = GENMASK(m->cell_width - 1, 0);

	/* The column drivers past the strapped count are never sent anything. */
	if (column >= m->columns)
		return 0;
	if (lower)
		y -= scan_lines(m);

	if (m->display & SHOW_CURSOR && (m->blink_shown || !(m->display & SHOW_BLINK)) &&
	    column == m->cursor_column && y / 8 + (lower ? 0x10 : 0) == m->cursor_row &&
	    y % 8 >= 8 - m->cursor_lines)
		return all;

	return layers(m, lower ? SIM_LOWER_HALF : 0, column, y) & all;
}

/* Fills in the body of a raw PBM. */
void sim_render_glass(const struct sim_model *m, u8 *bitmap)
{
	unsigned int stride = DIV_ROUND_UP(m->width, 8);
	unsigned int column, y;

	for (y = 0; y < m->height; y++) {
		u8 *out = bitmap + y * stride, *end = out + stride;
		unsigned int pixels = 0, count = 0;

		for (column = 0; out < end; column++) {
			pixels = pixels << m->cell_width | sim_render_cell(m, column, y);
			count += m->cell_width;
			if (count >= 8) {
				count -= 8;
				*out++ = pixels >> count;
			}
		}
		end[-1] &= 0xff << (stride * 8 - m->width);
	}
}

static bool unwritten(const struct sim_model *m, u16 address, unsigned int len)
{
	unsigned int first = sim_ram_index(m, address);

	if (sim_ram_index(m, address + len - 1) == first + len - 1)
		return find_next_zero_bit(m->written, first + len, first) < first + len;

	while (len--)
		if (!test_bit(sim_ram_index(m, address++), m->written))
			return true;

	return false;
}

static bool half_shows_garbage(const struct sim_model *m, u16 half)
{
	unsigned int cells = DIV_ROUND_UP(m->width, m->cell_width);
	unsigned int text_rows = scan_lines(m) / 8;
	unsigned int graphic_rows = in_attribute_mode(m) ? text_rows : scan_lines(m);
	unsigned int row, column;

	for (row = 0; m->display & SHOW_GRAPHICS && row < graphic_rows; row++)
		if (unwritten(m, half + m->graphic_home + row * m->graphic_area, cells))
			return true;

	for (row = 0; m->display & SHOW_TEXT && row < text_rows; row++) {
		u16 address = half + m->text_home + row * m->text_area;

		if (unwritten(m, address, cells))
			return true;
		for (column = 0; column < cells; column++) {
			u8 code = ram(m, address + column);

			if (glyph_in_ram(m, code) && unwritten(m, glyph_address(m, half, code), 8))
				return true;
		}
	}

	return false;
}

/* Does the glass show RAM that nobody has written since power-on? */
bool sim_shows_garbage(const struct sim_model *m)
{
	return half_shows_garbage(m, 0) || (m->dual_scan && half_shows_garbage(m, SIM_LOWER_HALF));
}
