// SPDX-License-Identifier: GPL-2.0-only
/* Font files, and which ones to use. */

#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "cli.h"
#include "font.h"

/* Every character of Unicode's first plane would take less. */
#define MAX_FONT_BYTES	(1024 * 1024)

#define FONT_DIRECTORY	"/usr/share/consolefonts/"

/* The Uni fonts come last: they stand in for some characters with others. */
static const struct {
	const char *path;
	unsigned int widest_cell;
} defaults[MAX_FONTS] = {
	{ FONT_DIRECTORY "spleen-5x8.psfu.gz", 5 },
	{ FONT_DIRECTORY "FullCyrSlav-VGA8.psf.gz", 8 },
	{ FONT_DIRECTORY "FullGreek-VGA8.psf.gz", 8 },
	{ FONT_DIRECTORY "Uni2-VGA8.psf.gz", 8 },
};

static void load(struct fonts *fonts, const char *path)
{
	u8 *bytes = allocate(MAX_FONT_BYTES + 1);
	const char *problem;
	struct stat status;
	int len, damage;
	gzFile file;

	if (!stat(path, &status) && !S_ISREG(status.st_mode))
		die("font %s: it is not a regular file", path);
	file = gzopen(path, "rb");
	if (!file)
		err(EXIT_FAILURE, "font %s", path);
	len = gzread(file, bytes, MAX_FONT_BYTES + 1);
	gzerror(file, &damage);
	gzclose(file);

	if (len > MAX_FONT_BYTES)
		problem = "it is larger than 1 MiB";
	else if (len < 0 || damage)
		problem = "its compressed data is broken";
	else
		problem = psf_parse(&fonts->list[fonts->count++], bytes, len);
	if (problem)
		die("font %s: %s", path, problem);
}

void fonts_load(struct fonts *fonts, const char *path, unsigned int cell_width)
{
	fonts->cell_width = cell_width;
	if (path) {
		load(fonts, path);
		return;
	}

	for (size_t i = 0; i < ARRAY_SIZE(defaults); i++)
		if (cell_width <= defaults[i].widest_cell && !access(defaults[i].path, R_OK))
			load(fonts, defaults[i].path);
	if (!fonts->count)
		warnx("no console font found: install console-setup-linux, or use --font");
}

/* Some fonts have a blank for what they lack, so a blank does not end the search. */
bool fonts_draw(const struct fonts *fonts, u32 character, u8 lines[8])
{
	static const u8 blank[8];
	bool found = false;

	for (unsigned int i = 0; i < fonts->count; i++) {
		found |= psf_draw(&fonts->list[i], character, fonts->cell_width, lines);
		if (found && memcmp(lines, blank, sizeof(blank)))
			break;
	}

	return found;
}
