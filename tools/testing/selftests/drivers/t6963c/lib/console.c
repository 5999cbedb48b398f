// SPDX-License-Identifier: GPL-2.0-only
/* The first console, and what text should look like in its font. */

#include <linux/kd.h>
#include <linux/vt.h>

#include "console.h"

#define FONT_PITCH	32	/* lines a glyph, whatever its height */

void console_text(struct picture *picture, int column, int row, const char *text, bool reverse)
{
	static u8 glyphs[512 * FONT_PITCH * 4];
	struct console_font_op font = {
		.op = KD_FONT_OP_GET, .width = 32, .height = 32, .charcount = 512, .data = glyphs
	};
	int fd = open("/dev/tty1", O_RDONLY | O_NOCTTY);

	check(!ioctl(fd, KDFONTOP, &font) && font.width <= 8);
	close(fd);

	for (; *text; text++, column++)
		for (u32 y = 0; y < font.height; y++)
			for (u32 x = 0; x < font.width; x++)
				*pixel(picture, column * font.width + x, row * font.height + y) =
					(glyphs[*text * FONT_PITCH + y] >> (7 - x) & 1) ^ reverse;
}

void console_reset(void)
{
	int fd = open("/dev/tty1", O_RDWR | O_NOCTTY);

	check(!ioctl(fd, VT_SETMODE, &(struct vt_mode){ VT_AUTO }) &&
	      !ioctl(fd, KDSETMODE, KD_TEXT));
	/* A case that failed may have left another in front, and blanked. */
	check(!ioctl(fd, VT_ACTIVATE, 1));
	eventually(PATIENCE_MS, !strcmp(read_text("/sys/class/tty/tty0/active"), "tty1\n"));
	check(dprintf(fd, "\033c\033[13]\033[?25l") > 0);
	close(fd);
}

void console_attach(bool attached)
{
	check_eq(write_text("/sys/class/vtconsole/vtcon1/bind", attached ? "1" : "0"), 0);
}
