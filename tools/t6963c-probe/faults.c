// SPDX-License-Identifier: GPL-2.0-only
/*
 * Naming a wiring fault on a readable bus.
 *
 * A swap or an inversion can be undone in software, so we try each in turn until
 * the chip passes. No attempt drives a data line before the chip has shown, with
 * all of them as inputs, that it speaks on /RD and is silent otherwise.
 */

#include "diagnose.h"
#include "probe.h"

/* All high or all low, give or take one bad line. */
static bool looks_floating(u8 byte)
{
	return hweight8(byte) <= 1 || hweight8(byte) >= 7;
}

/*
 * A silent chip leaves the same on the lines whatever C/D says. Twice, because
 * the status has a bit that blinks.
 */
static bool answers(struct bus *bus)
{
	bus_reset(bus);
	for (int round = 0; round < 2; round++) {
		u8 at_rest = bus_listen(bus, false);
		bool silent = bus_listen(bus, true) == at_rest;
		u8 status = bus_read(bus, true);

		if (!silent || status == at_rest || looks_floating(status))
			return false;
	}

	return true;
}

/* Swapped lines cancel out on the way back, unless the chip sets the bit itself. */
static bool knows_its_bits(struct bus *bus)
{
	chip_begin(bus);
	for (int bit = 0; bit < 8; bit++) {
		chip_poke(bus, 0, 0);
		chip_command(bus, CMD_BIT_SET | bit);
		if (chip_peek(bus, 0) != BIT(bit))
			return false;
	}

	return true;
}

static bool keeps_patterns(struct bus *bus, struct t6963c_evidence *evidence)
{
	bool good = true;

	chip_begin(bus);
	for (int i = 0; i < T6963C_TEST_PATTERNS; i++)
		chip_poke(bus, i, t6963c_test_pattern(i));
	for (int i = 0; i < T6963C_TEST_PATTERNS; i++) {
		evidence->read[i] = chip_peek(bus, i);
		good &= evidence->read[i] == t6963c_test_pattern(i);
	}
	evidence->timed_out = bus->timed_out;
	evidence->status = bus->status;

	return good;
}

static bool works(const struct setup *setup, const struct wiring *wiring)
{
	struct bus bus = bus_start(setup, wiring);
	struct t6963c_evidence unused;

	return answers(&bus) && knows_its_bits(&bus) && keeps_patterns(&bus, &unused);
}

static void try_inverted(const struct setup *setup, enum pin pin)
{
	struct wiring guess = setup->wiring;

	guess.inverted[pin] ^= true;
	if (guess.lines[pin] && works(setup, &guess))
		die("%s is inverted: mend that, or %s --invert %s", pin_names[pin].label,
		    guess.inverted[pin] ? "add" : "drop", pin_names[pin].option);
}

static void try_swapped(const struct setup *setup, enum pin one, enum pin other)
{
	struct wiring guess = setup->wiring;

	guess.lines[one] = setup->wiring.lines[other];
	guess.lines[other] = setup->wiring.lines[one];
	if (guess.lines[one] && guess.lines[other] && works(setup, &guess))
		die("%s and %s are swapped", pin_names[one].label, pin_names[other].label);
}

static void try_each(const struct setup *setup, int first, int last)
{
	for (int pin = first; pin <= last; pin++) {
		try_inverted(setup, pin);
		for (int other = first; other < pin; other++)
			try_swapped(setup, other, pin);
	}
}

void check_wiring(const struct setup *setup)
{
	struct bus bus = bus_start(setup, &setup->wiring);
	struct t6963c_evidence evidence = { };
	char cause[T6963C_CAUSE_LEN];

	if (answers(&bus)) {
		if (keeps_patterns(&bus, &evidence) && knows_its_bits(&bus))
			return;
		for (int i = 0; i < T6963C_TEST_PATTERNS; i++)
			evidence.echoed[i] = bus_echo(&bus, t6963c_test_pattern(i));
		t6963c_diagnose(&evidence, cause);
		try_each(setup, 0, PIN_CD - 1);
	} else if (bus.status != bus_listen(&bus, true) || looks_floating(bus.status)) {
		evidence.timed_out = true;
		evidence.status = bus.status;
		t6963c_diagnose(&evidence, cause);
	} else {
		strcpy(cause,
		       "the chip drives the data lines while /RD is high: it may be stuck low");
	}

	try_each(setup, PIN_CD, PIN_RD);
	try_inverted(setup, PIN_DIR);
	try_inverted(setup, PIN_RESET);
	bus_start(setup, &setup->wiring);
	die("%s", cause);
}
