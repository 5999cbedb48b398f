/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PROBE_H
#define PROBE_H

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

/* bus.c: single cycles, and bytes sent with the status check that they need. */
struct bus {
	struct wiring wiring;
	bool polled;
	u64 ready_at;
	u8 status;		/* the last one read */
	bool timed_out;		/* from then on, nothing is sent */
};

enum { READY = 0x03, READY_TO_READ = 0x04, READY_TO_WRITE = 0x08, READY_ANYHOW = 0x0f };

enum {
	CMD_ADDRESS = 0x24,
	CMD_GRAPHIC_HOME = 0x42,
	CMD_GRAPHIC_AREA = 0x43,
	CMD_MODE_OR = 0x80,
	CMD_DISPLAY = 0x90,
	CMD_DISPLAY_GRAPHICS = 0x98,
	CMD_AUTO_WRITE = 0xb0,
	CMD_AUTO_READ = 0xb1,
	CMD_AUTO_END = 0xb2,
	CMD_WRITE = 0xc4,
	CMD_READ = 0xc5,
	CMD_BIT_SET = 0xf8,
};

struct bus bus_start(const struct setup *setup, const struct wiring *wiring);
void bus_reset(struct bus *bus);
void bus_write(struct bus *bus, bool command, u8 byte);
u8 bus_read(struct bus *bus, bool status);
u8 bus_listen(struct bus *bus, bool cd);
u8 bus_echo(struct bus *bus, u8 byte);
void chip_put(struct bus *bus, bool command, u8 byte, u8 ready);
u8 chip_get(struct bus *bus, u8 ready);
void chip_command(struct bus *bus, u8 code);
void chip_set(struct bus *bus, u8 code, u16 word);
void chip_write_run(struct bus *bus, u16 address, const u8 *bytes, size_t len);
void chip_begin(struct bus *bus);
void chip_poke(struct bus *bus, u16 address, u8 byte);
u8 chip_peek(struct bus *bus, u16 address);

/* faults.c: ends the program if the wiring is wrong, and says how. */
void check_wiring(const struct setup *setup);

/* report.c: @ram_size is 0 if unknown. */
void print_configuration(const struct setup *setup, unsigned int ram_size);

void run_check(const struct setup *setup);
void run_wiggle(const struct setup *setup);
void run_play(const struct setup *setup, const char *path);

#endif
