/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_SCENE_H
#define T6963C_SCENE_H

#include <linux/types.h>

#include "chip.h"
#include "layout.h"

enum t6963c_text_mode {
	T6963C_TEXT_OR,
	T6963C_TEXT_XOR,
	T6963C_TEXT_AND,
	T6963C_TEXT_ATTRIBUTE,
};

enum t6963c_font { T6963C_FONT_ROM, T6963C_FONT_RAM };

/* All u32, so that one piece of code serves their files in sysfs. */
struct t6963c_settings {
	u32 graphics;
	u32 text, text_mode, font;
	u32 cursor, cursor_blink, cursor_height, cursor_column, cursor_row;
	u32 refresh_interval_ms;
	struct t6963c_pacing pacing;
};

/* What the panel should show. Rows are a pitch apart, and run on across the halves. */
struct t6963c_scene {
	struct t6963c_settings settings;
	bool powered;
	bool blanked;
	u8 cells[T6963C_MAX_CELLS];
	u8 attributes[T6963C_MAX_CELLS];
	u8 glyphs[T6963C_GLYPH_TABLE];
	u8 picture[];
};

#endif
