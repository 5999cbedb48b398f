// SPDX-License-Identifier: GPL-2.0-only
/* The commands check and wiggle. */

#include <unistd.h>

#include "pattern.h"
#include "probe.h"

#define SMALLEST_RAM	2048

static bool is_more_ram(struct bus *bus, u16 address)
{
	chip_poke(bus, address, 0x5a);
	chip_poke(bus, 0, 0xa5);

	return chip_peek(bus, address) == 0x5a;
}

/* Each bit gets both values, and no two pages are alike. */
static void test_ram(struct bus *bus, unsigned int start, unsigned int size)
{
	static u8 bytes[T6963C_ADDRESS_SPACE];

	for (int flip = 0; flip <= 0xff; flip += 0xff) {
		for (unsigned int i = 0; i < size; i++)
			bytes[i] = i ^ (i >> 8) * 37 ^ flip;
		chip_write_run(bus, start, bytes, size);

		chip_set(bus, CMD_ADDRESS, start);
		chip_command(bus, CMD_AUTO_READ);
		for (unsigned int i = 0; i < size; i++) {
			u8 byte = chip_get(bus, READY_TO_READ);

			if (bus->timed_out)
				die("the chip stopped answering in the RAM test: check its supply");
			if (byte != bytes[i])
				die("RAM at %04x holds %02x, not %02x: bad RAM, or a long cable",
				    start + i, byte, bytes[i]);
		}
		chip_put(bus, true, CMD_AUTO_END, READY_TO_READ);
	}
}

/* Returns the size, both halves together. */
static unsigned int check_ram(struct bus *bus, bool dual_scan)
{
	unsigned int size = SMALLEST_RAM;

	while (size < (dual_scan ? T6963C_LOWER_HALF : T6963C_ADDRESS_SPACE) &&
	       is_more_ram(bus, size))
		size *= 2;
	if (size <= T6963C_LOWER_HALF && is_more_ram(bus, T6963C_LOWER_HALF) != dual_scan)
		warnx(dual_scan ? "there is no RAM for a lower half: this is no dual-scan panel" :
				  "there is a second RAM at 8000: this panel may need --dual-scan");

	test_ram(bus, 0, size);
	if (dual_scan)
		test_ram(bus, T6963C_LOWER_HALF, size);

	return size << dual_scan;
}

static void show_pattern(struct bus *bus, const struct t6963c_layout *layout)
{
	const struct t6963c_geometry *geometry = &layout->geometry;
	u8 *pixels = pattern_draw(geometry->width, geometry->height);
	u8 *bytes = allocate(layout->halves * layout->picture_size);
	unsigned int cell = geometry->font_width;

	for (unsigned int y = 0; y < geometry->height; y++)
		for (unsigned int x = 0; x < geometry->width; x++)
			bytes[y * layout->pitch + x / cell] |=
				pixels[y * geometry->width + x] << (cell - 1 - x % cell);

	for (unsigned int half = 0; half < layout->halves; half++)
		chip_write_run(bus, half * T6963C_LOWER_HALF, bytes + half * layout->picture_size,
			       layout->picture_size);
	chip_set(bus, CMD_GRAPHIC_HOME, 0);
	chip_set(bus, CMD_GRAPHIC_AREA, layout->pitch);
	chip_command(bus, CMD_MODE_OR);
	chip_command(bus, CMD_DISPLAY_GRAPHICS);
	free(pixels);
	free(bytes);
}

void run_check(const struct setup *setup)
{
	struct t6963c_layout layout;
	unsigned int ram_size = 0;
	struct bus bus;

	lines_claim(setup);
	if (may_read(setup)) {
		check_wiring(setup);
		puts("Status and data lines: good");
	} else {
		puts(setup->wiring.lines[PIN_RD] ?
			     "Not reading, since --level-shifted is not given" :
			     "Write-only bus: only the glass can tell");
	}

	bus = bus_start(setup, &setup->wiring);
	chip_begin(&bus);
	if (may_read(setup)) {
		ram_size = check_ram(&bus, setup->geometry.dual_scan);
		printf("RAM: %u KiB, good\n", ram_size / 1024);
	}
	if (!t6963c_layout_init(&layout, &setup->geometry, ram_size ?: T6963C_ADDRESS_SPACE))
		die("the picture needs %u bytes of RAM: check --size and --font-width",
		    layout.halves * layout.picture_size);

	show_pattern(&bus, &layout);
	if (bus.timed_out)
		die("the chip stopped answering: check its supply");
	puts("The panel should show a whole border, two rulers and a straight diagonal.");
	if (layout.pitch > 32)
		printf("If its right end is blank, strap %u columns or more (40 is MD2 low).\n",
		       layout.pitch);
	print_configuration(setup, ram_size);
}

static void hold(const struct setup *setup, enum pin pin, bool level)
{
	pin_drive(&setup->wiring, pin, level);
	printf("%-6s %-4s (line %u of %s)\n", pin_names[pin].label, level ? "high" : "low",
	       setup->wiring.lines[pin]->offset, setup->wiring.lines[pin]->chip);
	fflush(stdout);
	sleep(setup->seconds);
}

/* With the chip deselected where that is possible, so that it takes no notice. */
void run_wiggle(const struct setup *setup)
{
	const struct wiring *wiring = &setup->wiring;

	lines_claim(setup);
	for (int pin = 0; pin < PINS; pin++) {
		bool active = !pin_names[pin].active_low;

		if (!wiring->lines[pin])
			continue;
		if (pin == PIN_RESET || ((pin == PIN_RD || pin == PIN_DIR) && !may_read(setup))) {
			printf("%-6s left alone: %s\n", pin_names[pin].label, pin == PIN_RESET ?
			       "holding it low can damage the glass" : "it needs --level-shifted");
			continue;
		}

		/* /RD and DIR let something else drive the data lines. */
		for (int data = 0; data < PIN_CD && pin >= PIN_RD && may_read(setup); data++)
			pin_release(wiring, data);
		if (pin == PIN_RD)
			pin_drive(wiring, PIN_DIR, true);
		hold(setup, pin, active);
		hold(setup, pin, !active);
	}
}
