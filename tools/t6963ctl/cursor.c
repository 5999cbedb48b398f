// SPDX-License-Identifier: GPL-2.0-only
#include "commands.h"

void check_position(const struct panel *panel, const unsigned int position[2])
{
	unsigned int columns = knob_number(panel, "text/columns");
	unsigned int rows = knob_number(panel, "text/rows");

	if (position[0] >= columns || position[1] >= rows)
		die("--at: %u,%u is off the panel, whose last cell is %u,%u", position[0],
		    position[1], columns - 1, rows - 1);
}

void run_cursor(const char *device, int argc, char **argv)
{
	static const struct option options[] = {
		{ "at", required_argument, NULL, 'a' },
		{ "height", required_argument, NULL, 'H' },
		{ "blink", no_argument, NULL, 'b' },
		{ "steady", no_argument, NULL, 's' },
		HELP_OPTION,
		{ }
	};
	const char *at = NULL, *height = NULL, *blink = NULL, *state;
	unsigned int position[2];
	struct panel panel;
	char value[24];
	int option;

	while ((option = next_option(argc, argv, options)) != -1) {
		if (option == 'a') {
			at = optarg;
			parse_pair("--at", at, ',', position);
		} else if (option == 'H') {
			height = optarg;
			parse_number("--height", height, 1, 8);
		} else {
			blink = option == 'b' ? "1" : "0";
		}
	}
	expect_arguments(argc, argv, 0, 1);
	state = argv[optind] ?: "on";
	if (strcmp(state, "on") && strcmp(state, "off"))
		die_usage("cursor: '%s' is not on or off", state);

	panel_find(&panel, device);
	if (at) {
		check_position(&panel, position);
		sprintf(value, "%u %u", position[0], position[1]);
		knob_set(&panel, "cursor/position", value);
	}
	if (height)
		knob_set(&panel, "cursor/height", height);
	if (blink)
		knob_set(&panel, "cursor/blink", blink);
	knob_set(&panel, "cursor/enable", state);
}
