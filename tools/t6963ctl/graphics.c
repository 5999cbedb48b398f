// SPDX-License-Identifier: GPL-2.0-only
/* The commands that wipe the layers: clear and pattern. */

#include <fcntl.h>
#include <linux/fb.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "commands.h"
#include "layout.h"
#include "pattern.h"

/* From a byte a pixel, or with black if @draw is NULL. White is all ones at every depth. */
static void fill_framebuffer(const struct panel *panel, u8 *(*draw)(int width, int height))
{
	int fd = panel_open_fb(panel, O_RDWR);
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	u8 *pixels, *frame;
	ssize_t size;

	if (ioctl(fd, FBIOGET_VSCREENINFO, &var) || ioctl(fd, FBIOGET_FSCREENINFO, &fix))
		err(EXIT_FAILURE, "fb%u", panel->fb);
	size = fix.line_length * var.yres;
	frame = allocate(size);

	pixels = draw ? draw(var.xres, var.yres) : NULL;
	for (u32 y = 0; pixels && y < var.yres; y++)
		for (u32 bit = 0; bit < var.xres * var.bits_per_pixel; bit++)
			frame[y * fix.line_length + bit / 8] |=
				pixels[y * var.xres + bit / var.bits_per_pixel] << bit % 8;

	if (pwrite(fd, frame, size, var.yoffset * fix.line_length) != size || fsync(fd))
		err(EXIT_FAILURE, "fb%u", panel->fb);
	free(pixels);
	free(frame);
	close(fd);
}

static void hide_text(const struct panel *panel)
{
	knob_set(panel, "cursor/enable", "0");
	knob_set(panel, "text/enable", "0");
	if (!strcmp(knob_get(panel, "text/mode"), "attribute"))
		knob_set(panel, "text/mode", "xor");
}

void run_clear(const char *device, int argc, char **argv)
{
	static const struct option options[] = {
		{ "graphics", no_argument, NULL, 'g' }, HELP_OPTION, { }
	};
	static const u8 blank[T6963C_MAX_CELLS];
	bool graphics = false;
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
	if (graphics)
		fill_framebuffer(&panel, NULL);
}

void run_pattern(const char *device, int argc, char **argv)
{
	static const struct option options[] = { HELP_OPTION, { } };
	struct panel panel;

	next_option(argc, argv, options);
	expect_arguments(argc, argv, 0, 0);
	panel_find(&panel, device);

	hide_text(&panel);
	knob_set(&panel, "graphics/enable", "1");
	fill_framebuffer(&panel, pattern_draw);
}
