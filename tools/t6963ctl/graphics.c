// SPDX-License-Identifier: GPL-2.0-only
/* The commands that wipe the layers: clear and pattern. */

#include "commands.h"
#include "framebuffer.h"
#include "glass.h"
#include "layout.h"
#include "pattern.h"

static void hide_text(const struct panel *panel)
{
	knob_set(panel, "cursor/enable", "0");
	knob_set(panel, "text/enable", "0");
	glass_leave_attribute_mode(panel);
}

void run_clear(const char *device, int argc, char **argv)
{
	static const struct option options[] = {
		{ "graphics", no_argument, NULL, 'g' }, HELP_OPTION, { }
	};
	static const u8 blank[T6963C_MAX_CELLS];
	bool graphics = false;
	struct framebuffer fb;
	struct panel panel;
	size_t cells;

	while (next_option(argc, argv, options) != -1)
		graphics = true;
	expect_arguments(argc, argv, 0, 0);
	panel_find(&panel, device);
	panel_lock(&panel);

	hide_text(&panel);
	/* A panel with no room for text has none to clear. */
	cells = knob_number(&panel, "text/columns") * knob_number(&panel, "text/rows");
	if (knob_try_write(&panel, "text/cells", blank, cells, 0))
		knob_write(&panel, "text/attributes", blank, cells, 0);
	if (graphics) {
		framebuffer_open(&fb, &panel);
		framebuffer_draw(&fb, NULL);
	}
	glass_warn(&panel, graphics ? GLASS_NO_FRAMEBUFFER | GLASS_CONSOLE : GLASS_NO_PICTURE);
}

void run_pattern(const char *device, int argc, char **argv)
{
	struct framebuffer fb;
	struct panel panel;

	expect_nothing(argc, argv);
	panel_find(&panel, device);

	hide_text(&panel);
	glass_show_graphics(&panel);
	framebuffer_open(&fb, &panel);
	framebuffer_draw(&fb, pattern_draw(fb.var.xres, fb.var.yres));
	glass_warn(&panel, GLASS_NO_FRAMEBUFFER | GLASS_CONSOLE);
}
