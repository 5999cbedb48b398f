/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_TEXT_H
#define T6963C_TEXT_H

#include <linux/types.h>

#define T6963C_ATTR_NORMAL	0x00
#define T6963C_ATTR_HIDDEN	0x03
#define T6963C_ATTR_REVERSE	0x05
#define T6963C_ATTR_BLINK	0x08

/* The most UTF-8 that a page can read back as. */
#define T6963C_TEXT_MAX(columns, rows)	((3 * (columns) + 1) * (rows))

/* A page of character codes, whose rows are @pitch apart. */
struct t6963c_page {
	u8 *cells;
	unsigned int columns, rows, pitch;
	unsigned int rom;
};

struct t6963c_place {
	unsigned int column, row;
};

struct t6963c_utf8 {
	u32 character;
	u8 missing;		/* bytes of it */
	u8 lowest, highest;	/* that the next one may be */
};

/* How far the text written so far has got. All zero at the start of a page. */
struct t6963c_writer {
	struct t6963c_place place;
	struct t6963c_utf8 utf8;
};

int t6963c_text_code(unsigned int rom, u32 character);
int t6963c_text_advance(const struct t6963c_page *page, struct t6963c_place *place,
			u32 character);
bool t6963c_text_valid(const struct t6963c_writer *writer, const u8 *text, size_t len);
void t6963c_text_write(const struct t6963c_page *page, struct t6963c_writer *writer,
		       const u8 *text, size_t len);
size_t t6963c_text_read(const struct t6963c_page *page, u8 *text);

#endif
