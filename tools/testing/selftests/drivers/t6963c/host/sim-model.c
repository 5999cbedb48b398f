// SPDX-License-Identifier: GPL-2.0-only
/* The simulator shows what published examples, and other drivers, say it should. */

#include <stdlib.h>

#include "rig.h"

/* Two of the simulator's own shapes. */
static const u8 four[8] = { 0x02, 0x06, 0x0a, 0x12, 0x1f, 0x02, 0x02 };
static const u8 seven[8] = { 0x1f, 0x01, 0x02, 0x02, 0x04, 0x04, 0x04 };

static void poke(u16 address, const u8 *bytes, size_t len)
{
	rig_play(str("D%02x D%02x C24 Cb0", address & 0xff, address >> 8));
	for (size_t i = 0; i < len; i++)
		rig_write(false, bytes ? bytes[i] : 0);
	rig_play("Cb2");
}

static struct picture *cleared(int width, int height, int cell_width, const char *setup)
{
	rig_start(width, height, cell_width, 8192, false);
	poke(0, NULL, 8192);
	rig_play(setup);

	return picture_new(width, height);
}

static void check_shows(const struct picture *wanted)
{
	check_picture(rig_glass(), wanted);
	check_str(sim.log.lines[0], "");
}

static void example_bitmap(const void *unused)
{
	u8 bits[1920];

	for (size_t i = 0; i < sizeof(bits); i++)
		bits[i] = random_below(256);
	cleared(240, 64, 8, "D11 D22 D00 D00 C42 D11 D22 D80 D07 C40 D1e D00 C41 D1e D00 C43");
	rig_play("D11 D22 C81 D11 D22 C98");
	poke(0, bits, sizeof(bits));
	check_shows(picture_from_bits(240, 64, bits));
}

static void examples_at_width_6(const void *unused)
{
	static const u8 de[8] = { 0x0f, 0x05, 0x05, 0x09, 0x09, 0x11, 0x1f, 0x11 };
	struct picture *wanted = cleared(240, 64, 6,
					 "D00 D00 C42 D00 D17 C40 D28 D00 C41 D28 D00 C43 C80 C9c");
	u8 reverse[8];

	rig_play("D7a D17 C24 D14 Cc4");
	picture_cell(wanted, 2, 3, 6, four);
	check_shows(wanted);

	/* Pixel (100, 50): byte 50 * 0x28 + 16, command F8 + 5 - 4. */
	rig_play("De0 D07 C24 Cf9");
	*pixel(wanted, 100, 50) = 1;
	check_shows(wanted);
	rig_play("Cf1");
	*pixel(wanted, 100, 50) = 0;

	rig_play("D03 D00 C22");
	poke(0x1c00, de, 8);
	rig_play("D00 D17 C24 D80 Cc4");
	picture_cell(wanted, 0, 0, 6, de);
	check_shows(wanted);

	rig_play("D7f D00 C21 C84 C9f D10 D17 C24 D17 Cc4 D10 D00 C24 D0d Cc4");
	sim.blink = BLINK_HIDDEN;
	check_shows(wanted);
	sim.blink = BLINK_SHOWN;
	for (int i = 0; i < 8; i++)
		reverse[i] = ~seven[i];
	picture_cell(wanted, 16, 0, 6, reverse);
	check_shows(wanted);
}

static void example_glyph(const void *unused)
{
	static const u8 glyph[8] = { 0x01, 0x01, 0xff, 0x01, 0x3f, 0x21, 0x3f, 0x21 };
	struct picture *wanted = cleared(128, 64, 6, "D00 D00 C40 D14 D00 C41 D02 D00 C22 C94");

	poke(0x1400, glyph, 8);
	rig_play("D6c D00 C24 D80 Cc4");
	picture_cell(wanted, 8, 5, 6, glyph);
	check_shows(wanted);
}

static void example_cursor(const void *unused)
{
	struct picture *wanted = cleared(128, 64, 8, "D00 D00 C40 D22 D00 C41 C97 Ca7 D0f D03 C21");

	sim.blink = BLINK_HIDDEN;
	check_shows(wanted);
	sim.blink = BLINK_SHOWN;
	picture_fill(wanted, 15 * 8, 3 * 8, 8, 8, true);
	check_shows(wanted);

	rig_play("D24 D00 C24 D14 Cc4 D01 D00 C40");
	picture_cell(wanted, 1, 1, 8, four);
	check_shows(wanted);
}

static void too_few_columns_leave_the_right_end_blank(const void *unused)
{
	struct picture *wanted = cleared(240, 64, 6, "D00 D00 C42 D28 D00 C43 C80 C98");
	u8 bits[40 * 64];

	memset(bits, 0x3f, sizeof(bits));
	poke(0, bits, sizeof(bits));
	sim.model.columns = 32;
	picture_fill(wanted, 0, 0, 192, 64, true);
	check_shows(wanted);
}

static void reads_and_mirrors(const void *unused)
{
	rig_start(128, 64, 8, 4096, false);
	check(memcmp(sim.model.ram, sim.model.ram + 16, 16));
	rig_play("D10 D00 C24 D11 Cc0 D22 Cc0 D33 Cc2");
	check_eq(rig_play("Cc5 R"), 0x22);
	check_eq(rig_play("Cc3 R"), 0x22);
	check_eq(rig_play("Cc1 R"), 0x11);
	check_eq(rig_play("D11 D70 C24 Cb1 R R"), 0x33);
	check_eq(rig_play("S"), 0xa4);
	check_eq(rig_play("Cb2 Cb0 S"), 0xa8);
	check_eq(rig_play("Cb2 S"), 0xa3);
}

static void peeks_and_copies(const void *unused)
{
	cleared(128, 64, 8, "D00 D00 C42 D20 D00 C43 D00 D10 C40 D20 D00 C41 C81 C9c");
	rig_play("D01 D10 C24 D17 Cc4 D01 D00 C24 Df1 Cc4");
	check_eq(rig_play("Ce0 R"), 0xf1 ^ seven[0]);
	check_eq(rig_play("D00 D00 C24 Ce8 D01 D00 C24 Cc5 R"), 0xf1 ^ seven[0]);
	check_eq(rig_play("S") & 0x40, 0);
	check_eq(rig_play("D00 D08 C24 Ce0 S") & 0x40, 0x40);
}

static const struct trace {
	const char *name;
	int height, cell_width;
	bool dual_scan;
} traces[] = {
	{ "u8g2-240x128", 128, 8 },
	{ "graphlcd-240x128-6x8", 128, 6 },
	{ "lcd4linux-240x128-dual", 128, 6, true },
	{ "lcdproc-240x64-6x8", 64, 6 },
};

static void replays(const void *arg)
{
	const struct trace *trace = arg;
	const char *directory = getenv("T6963C_TRACES") ?: "";
	FILE *picture = fopen(str("%s/%s.pbm", directory, trace->name), "r"), *cycles;
	char line[16];

	if (!picture)
		skip("the traces are not beside the checkout");
	cycles = popen(str("zcat '%s/%s.trace.gz'", directory, trace->name), "r");
	rig_start(240, trace->height, trace->cell_width, 8192, trace->dual_scan);
	while (fgets(line, sizeof(line), cycles))
		rig_play(line);
	check(!pclose(cycles) && sim.counters.writes > 1000);
	check_picture(rig_glass(), picture_read(picture));
}

int main(void)
{
	CASE(example_bitmap);
	CASE(examples_at_width_6);
	CASE(example_glyph);
	CASE(example_cursor);
	CASE(too_few_columns_leave_the_right_end_blank);
	CASE(reads_and_mirrors);
	CASE(peeks_and_copies);
	for (size_t i = 0; i < ARRAY_SIZE(traces); i++)
		add_case(replays, &traces[i], "replays %s", traces[i].name);

	run_cases();
}
