// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <fcntl.h>
#include <unistd.h>

#include "commands.h"
#include "glass.h"

/* In JSON a knob's key is its path, with '_' for '/'. */
static const struct {
	const char *title;
	const char *knobs[8];
} sections[] = {
	{ "", { "bus/optional_lines" } },
	{ "state", { "state", "owner", "refresh_interval_ms", "show_panic" } },
	{ "panel", { "panel/width", "panel/height", "panel/font_width", "panel/scan",
		     "panel/ram_size", "panel/font_rom", "panel/rotation" } },
	{ "bus", { "bus/readable", "bus/mode", "bus/byte_time_ns", "bus/edge_delay_ns",
		   "bus/measured_ns" } },
	{ "counters", { "bus/timeouts", "bus/recoveries", "bus/repaired_bytes" } },
	{ "graphics", { "graphics/enable", "invert", "threshold", "dither", "max_fps" } },
	{ "text", { "text/enable", "text/mode", "text/font", "text/columns", "text/rows" } },
	{ "cursor", { "cursor/enable", "cursor/blink", "cursor/height", "cursor/position" } },
};

const char *const line_names[] = { "data", "cd", "wr", "ce", "rd", "dir", "reset", "fs", NULL };

static void print_wiring(const struct panel *panel, bool json)
{
	const char *separator = "";
	char property[32];

	for (const char *const *line = line_names; *line; line++) {
		sprintf(property, "of_node/%s-gpios", *line);
		if (faccessat(panel->directory, property, F_OK, 0))
			continue;
		printf(json ? "%s\"%s\"" : "%s%s", separator, *line);
		separator = ", ";
	}
}

static void print_json_conditions(unsigned int all)
{
	printf("],\n  \"conditions\": [");
	for (unsigned int left = all; left; left &= left - 1)
		printf("%s\"%s\"", left == all ? "" : ", ", glass_word(left));
	putchar(']');
}

static void print_json_member(const char *knob, const char *value)
{
	const char *blank = strchr(value, ' ');

	printf(",\n  \"");
	for (; *knob; knob++)
		putchar(*knob == '/' ? '_' : *knob);
	if (blank && isdigit((unsigned char)*value))
		printf("\": [%d, %d]", atoi(value), atoi(blank));
	else
		printf(isdigit((unsigned char)*value) ? "\": %s" : "\": \"%s\"", value);
}

void print_status(const struct panel *panel, bool json)
{
	unsigned int conditions = glass_conditions(panel);

	if (json)
		printf("{\n  \"framebuffer\": \"/dev/fb%u\",\n  \"device\": \"%s\",\n  %s",
		       panel->fb, panel->device, "\"wiring\": [");
	else
		printf("/dev/fb%u: %s\nwiring    ", panel->fb, panel->device);
	print_wiring(panel, json);
	if (json)
		print_json_conditions(conditions);

	for (size_t i = 0; i < ARRAY_SIZE(sections); i++) {
		if (!json)
			printf("\n%-10s", sections[i].title);
		for (const char *const *knob = sections[i].knobs; *knob; knob++) {
			if (json)
				print_json_member(*knob, knob_get(panel, *knob));
			else
				printf("%s%s %s", knob == sections[i].knobs ? "" : ", ",
				       basename(*knob), knob_get(panel, *knob));
		}
	}
	for (; conditions && !json; conditions &= conditions - 1)
		printf("\nnote      %s", glass_sentence(conditions));
	puts(json ? "\n}" : "");
}

void run_status(const char *device, int argc, char **argv)
{
	static const struct option options[] = { { "json", no_argument, NULL, 'j' },
						 HELP_OPTION,
						 {} };
	struct panel panel;
	bool json = false;

	while (next_option(argc, argv, options) != -1)
		json = true;
	expect_arguments(argc, argv, 0, 0);
	panel_find(&panel, device);

	print_status(&panel, json);
}
