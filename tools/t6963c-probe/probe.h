/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PROBE_H
#define PROBE_H

#include "chip.h"
#include "cli.h"
#include "layout.h"

/* The module's pins. 0 to 7 are the data lines. */
enum pin { PIN_CD = 8, PIN_WR, PIN_CE, PIN_RD, PIN_DIR, PIN_RESET, PIN_FS, PINS };

struct pin_names {
	const char *option, *label;
	int pi_default;		/* the GPIO in dts/t6963c.dts, or -1 */
	bool active_low;
};

extern const struct pin_names pin_names[PINS];

/* A GPIO line of the host. */
struct line {
	char chip[32], chip_label[32];
	unsigned int offset;
	struct gpio *gpio;
	bool was_output;	/* before this run */
	int level;	/* as last set, or GPIO_INPUT */
};

/* Which line goes to which pin, if any does. */
struct wiring {
	struct line *lines[PINS];
	bool inverted[PINS];
};

struct setup {
	struct wiring wiring;
	struct t6963c_geometry geometry;
	bool level_shifted;
	enum { PRINT_FITTING, PRINT_OVERLAY, PRINT_NODE } print;
	unsigned int seconds;
};

static inline bool may_read(const struct setup *setup)
{
	return setup->wiring.lines[PIN_RD] && setup->level_shifted;
}

/* lines.c: @spec is a name, CHIP:NUMBER, or a number on @chip. */
struct line *line_find(const char *spec, const char *chip);
void lines_claim(const struct setup *setup);
/* @level is that at the module's pin. Returns true if that changed it. */
bool pin_drive(const struct wiring *wiring, enum pin pin, bool level);
void pin_release(const struct wiring *wiring, enum pin pin);
bool pin_sense(const struct wiring *wiring, enum pin pin);

/* bus.c: the driver's bus.h over libgpiod, so that the driver's own commands run on it. */
struct bus {
	struct t6963c_chip chip;
	struct wiring wiring;
	u64 cycle_ended;
};

struct bus bus_start(const struct setup *setup, const struct wiring *wiring);
void bus_reset(struct bus *bus);
/* Until @ns after the last cycle. */
void bus_wait(const struct bus *bus, u32 ns);
u8 bus_listen(struct bus *bus, bool cd);

/* faults.c: ends the program if the wiring is wrong, and says how. */
void check_wiring(const struct setup *setup);

/* report.c: @ram_size is 0 if unknown. */
void print_configuration(const struct setup *setup, unsigned int ram_size);

void run_check(const struct setup *setup);
void run_wiggle(const struct setup *setup);
void run_play(const struct setup *setup, const char *path);

#endif
