// SPDX-License-Identifier: GPL-2.0-only
/* The text command: from the user's characters to cells, glyphs and attributes. */

#include <langinfo.h>

#include "commands.h"
#include "decode.h"
#include "font.h"
#include "layout.h"
#include "text.h"

/* Far more than any page holds, yet reached at once by a program that never stops. */
#define MAX_TEXT	(256 * 1024)
#define QUESTION_MARK	('?' - ' ')

struct request {
	unsigned int position[2];
	bool keep_page;
	u8 attribute;
	const char *font, *encoding;
};

/* Characters that cannot be shown for one reason. */
struct shortfall {
	unsigned int count;
	u32 first;
};

struct edit {
	struct panel panel;
	struct t6963c_page page;
	size_t size;
	u8 cells[T6963C_MAX_CELLS], attributes[T6963C_MAX_CELLS];
	u32 characters[T6963C_MAX_CELLS];	/* to be written; 0 where the cell stays */
	u8 glyphs[T6963C_GLYPHS][T6963C_CELL_HEIGHT];
	bool in_use[T6963C_GLYPHS];
	bool no_glyph_ram;
	struct fonts fonts;
	struct shortfall no_glyph, no_slot;
};

static const u8 blank[T6963C_CELL_HEIGHT];

static size_t gather_input(u8 *bytes, int argc, char **argv)
{
	size_t len = 0;

	if (optind == argc) {
		len = fread(bytes, 1, MAX_TEXT + 1, stdin);
		if (ferror(stdin))
			err(EXIT_FAILURE, "standard input");
	}
	for (int i = optind; i < argc && len <= MAX_TEXT; i++)
		len += snprintf((char *)bytes + len, MAX_TEXT + 1 - len, "%s%s",
				i > optind ? " " : "", argv[i]);
	if (len > MAX_TEXT)
		die("the text is longer than %d KiB; cut it with head or tail", MAX_TEXT / 1024);

	return len;
}

/* Scripts often run in the C locale, and mean UTF-8 all the same. */
static const char *locale_encoding(void)
{
	const char *name = nl_langinfo(CODESET);

	return strcmp(name, "ANSI_X3.4-1968") ? name : "UTF-8";
}

static void lay_out(struct edit *edit, const struct request *request, int argc, char **argv)
{
	struct t6963c_place place = { request->position[0], request->position[1] };
	static u8 bytes[MAX_TEXT + 1];
	size_t len = gather_input(bytes, argc, argv), count;
	char error[160];
	u32 *text;

	text = decode_text(bytes, len, request->encoding ?: locale_encoding(), &count,
			   error, sizeof(error));
	if (!text)
		die("%s", error);

	for (size_t i = 0; i < count; i++) {
		int cell = t6963c_text_advance(&edit->page, &place, text[i]);

		if (cell >= 0)
			edit->characters[cell] = text[i];
	}
	free(text);
}

/* A free slot, and a blank one if possible: the others may be the user's own symbols. */
static int free_slot(const struct edit *edit)
{
	int slot = -1;

	for (int code = T6963C_GLYPHS - 1; code >= T6963C_ROM_GLYPHS; code--) {
		if (edit->in_use[code])
			continue;
		if (!memcmp(edit->glyphs[code], blank, sizeof(blank)))
			return code;
		slot = max(slot, code);
	}

	return slot;
}

static int loaded_slot(const struct edit *edit, const u8 *lines)
{
	for (int code = T6963C_GLYPHS - 1; code >= T6963C_ROM_GLYPHS; code--)
		if (!memcmp(edit->glyphs[code], lines, T6963C_CELL_HEIGHT))
			return code;

	return -1;
}

static u8 fall_short(struct shortfall *shortfall, u32 character)
{
	if (!shortfall->count++)
		shortfall->first = character;

	return QUESTION_MARK;
}

static u8 code_from_font(struct edit *edit, u32 character)
{
	u8 lines[T6963C_CELL_HEIGHT];
	int code;

	if (!edit->fonts.cell_width)
		fonts_load(&edit->fonts, NULL, knob_number(&edit->panel, "panel/font_width"));
	if (character < ' ' || !fonts_draw(&edit->fonts, character, lines))
		return fall_short(&edit->no_glyph, character);
	if (!memcmp(lines, blank, sizeof(lines)))
		return 0;

	code = loaded_slot(edit, lines);
	if (code < 0) {
		code = edit->no_glyph_ram ? -1 : free_slot(edit);
		if (code >= 0 && !knob_try_write(&edit->panel, "text/glyphs", lines, sizeof(lines),
						 code * sizeof(lines)))
			edit->no_glyph_ram = true;
		if (code < 0 || edit->no_glyph_ram)
			return fall_short(&edit->no_slot, character);
		memcpy(edit->glyphs[code], lines, sizeof(lines));
	}
	edit->in_use[code] = true;

	return code;
}

static void encode(struct edit *edit, u8 attribute)
{
	for (size_t i = 0; i < edit->size; i++)
		if (!edit->characters[i])
			edit->in_use[edit->cells[i]] = true;

	for (size_t i = 0; i < edit->size; i++) {
		int code = t6963c_text_code(edit->page.rom, edit->characters[i]);

		if (!edit->characters[i])
			continue;
		edit->cells[i] = code >= 0 ? code : code_from_font(edit, edit->characters[i]);
		edit->attributes[i] = attribute;
	}
}

static void report(const struct shortfall *shortfall, const char *why)
{
	if (shortfall->count)
		warnx("%s: U+%04X and %u more are shown as '?'", why, shortfall->first,
		      shortfall->count - 1);
}

static struct request parse_request(int argc, char **argv)
{
	static const struct option options[] = {
		{ "at", required_argument, NULL, 'a' },
		{ "reverse", no_argument, NULL, 'r' },
		{ "blink", no_argument, NULL, 'b' },
		{ "font", required_argument, NULL, 'f' },
		{ "encoding", required_argument, NULL, 'e' },
		HELP_OPTION,
		{ }
	};
	struct request request = { };
	int option;

	while ((option = next_option(argc, argv, options)) != -1) {
		if (option == 'a') {
			parse_pair("--at", optarg, ',', request.position);
			request.keep_page = true;
		} else if (option == 'f') {
			request.font = optarg;
		} else if (option == 'e') {
			request.encoding = optarg;
		} else {
			request.attribute |= option == 'r' ? T6963C_ATTR_REVERSE :
							     T6963C_ATTR_BLINK;
		}
	}

	return request;
}

void run_text(const char *device, int argc, char **argv)
{
	struct request request = parse_request(argc, argv);
	static struct edit edit;
	struct panel *panel = &edit.panel;

	panel_find(panel, device);
	check_position(panel, request.position);
	edit.page.columns = knob_number(panel, "text/columns");
	edit.page.pitch = edit.page.columns;
	edit.page.rows = knob_number(panel, "text/rows");
	edit.page.rom = knob_number(panel, "panel/font_rom");
	edit.size = edit.page.columns * edit.page.rows;

	/* Whatever can be wrong with the input shows before the panel changes. */
	if (request.font)
		fonts_load(&edit.fonts, request.font, knob_number(panel, "panel/font_width"));
	lay_out(&edit, &request, argc, argv);

	panel_lock(panel);
	knob_read(panel, "text/glyphs", edit.glyphs, sizeof(edit.glyphs));
	if (request.keep_page) {
		knob_read(panel, "text/cells", edit.cells, edit.size);
		knob_read(panel, "text/attributes", edit.attributes, edit.size);
	}
	encode(&edit, request.attribute);

	knob_write(panel, "text/cells", edit.cells, edit.size, 0);
	knob_write(panel, "text/attributes", edit.attributes, edit.size, 0);
	if (request.attribute)
		knob_set(panel, "text/mode", "attribute");
	knob_set(panel, "text/enable", "1");

	report(&edit.no_glyph, "the font lacks a glyph");
	report(&edit.no_slot, edit.no_glyph_ram ? "the panel's RAM has no room for glyphs" :
						  "all 128 glyph slots are in use");
}
