// SPDX-License-Identifier: GPL-2.0-only
/* Moving virtual terminals to and from the panel. */

#include <fcntl.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <linux/vt.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "commands.h"
#include "glass.h"

#define CONSOLE_DRIVERS	16

/* The path of fbcon's "bind" file; NULL if it has never had a framebuffer. */
static const char *fbcon_switch(void)
{
	static char path[64];

	for (int i = 0; i < CONSOLE_DRIVERS; i++) {
		sprintf(path, "/sys/class/vtconsole/vtcon%d/name", i);
		if (strstr(file_line(path), "frame buffer")) {
			strcpy(strrchr(path, '/'), "/bind");
			return path;
		}
	}

	return NULL;
}

bool fbcon_is_bound(void)
{
	const char *path = fbcon_switch();

	return path && atoi(file_line(path));
}

/* Binds or unbinds fbcon as a whole. False if there is none. */
static bool bind_fbcon(bool bound)
{
	const char *path = fbcon_switch();
	FILE *file;

	if (!path)
		return false;
	file = fopen(path, "w");
	if (!file || fprintf(file, "%d", bound) < 0 || fclose(file))
		err(EXIT_FAILURE, "%s", path);

	return true;
}

static void map(int fb_fd, unsigned int terminal, unsigned int fb)
{
	struct fb_con2fbmap mapping = { terminal, fb };

	if (ioctl(fb_fd, FBIOPUT_CON2FBMAP, &mapping))
		err(EXIT_FAILURE, "cannot put terminal %u on fb%u", terminal, fb);
}

/* Opening a terminal makes it exist; and fbcon draws only the one in front. */
static void put_on(const struct panel *panel, int fb_fd, unsigned int terminal)
{
	struct fb_var_screeninfo top = { };
	char path[16];
	int fd, mode;

	sprintf(path, "/dev/tty%u", terminal);
	fd = open(path, O_RDWR | O_NOCTTY);
	if (fd < 0)
		err(EXIT_FAILURE, "%s", path);

	bind_fbcon(true);
	map(fb_fd, terminal, panel->fb);
	if (ioctl(fd, VT_ACTIVATE, terminal))
		err(EXIT_FAILURE, "cannot switch to terminal %u", terminal);
	if (!ioctl(fd, KDGETMODE, &mode) && mode != KD_TEXT)
		warnx("a graphical program has terminal %u, so it shows no text", terminal);
	close(fd);

	glass_show_graphics(panel);
	if (glass_conditions(panel) & GLASS_PANNED)
		ioctl(fb_fd, FBIOPAN_DISPLAY, &top);
	glass_warn(panel, GLASS_NO_FRAMEBUFFER | GLASS_PANNED);
	if (knob_number(panel, "text/enable"))
		warnx("the text layer lies over the console: 't6963ctl clear' removes it");
}

/* A terminal cannot be on no framebuffer, so with no other one fbcon has to go. */
static void take_off(const struct panel *panel, int fb_fd, unsigned int terminal)
{
	struct fb_con2fbmap mapping = { terminal };
	char path[32];

	if (ioctl(fb_fd, FBIOGET_CON2FBMAP, &mapping) || mapping.framebuffer != panel->fb)
		die("terminal %u is not on this panel", terminal);

	for (unsigned int fb = 0; fb < FB_MAX; fb++) {
		sprintf(path, "/sys/class/graphics/fb%u", fb);
		if (fb != panel->fb && !access(path, F_OK)) {
			map(fb_fd, terminal, fb);
			return;
		}
	}
	if (bind_fbcon(false))
		warnx("there is no other framebuffer, so every terminal has left the panel");
}

void run_console(const char *device, int argc, char **argv)
{
	static const struct option options[] = { { "off", no_argument, NULL, 'o' },
						 HELP_OPTION,
						 {} };
	unsigned int terminal;
	struct panel panel;
	bool off = false;
	int fd;

	while (next_option(argc, argv, options) != -1)
		off = true;
	expect_arguments(argc, argv, 1, 1);
	terminal = parse_number("console", argv[optind], 1, MAX_NR_CONSOLES);
	panel_find(&panel, device);
	if (geteuid())
		die("only root may move a terminal; use sudo");

	fd = panel_open_fb(&panel, O_RDWR);
	if (off)
		take_off(&panel, fd, terminal);
	else
		put_on(&panel, fd, terminal);
	close(fd);
}
