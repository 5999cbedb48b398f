// SPDX-License-Identifier: GPL-2.0-only
/* Bus cycles from user space. Every edge gets over a microsecond: this is for finding faults. */

#include <time.h>
#include <unistd.h>

#include "probe.h"

#define EDGE_NS			1200	/* a posted write may come 1000 late */
#define BYTE_NS			40000	/* of the slowest chip, since the size may be wrong too */
#define STATUS_TIMEOUT_NS	5000000

static u64 now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000000000ULL + now.tv_nsec;
}

static void spin_until(u64 deadline)
{
	while (now_ns() < deadline)
		;
}

static void edge(struct bus *bus, enum pin pin, bool level)
{
	if (pin_drive(&bus->wiring, pin, level))
		spin_until(now_ns() + EDGE_NS);
}

static void release_data(struct bus *bus)
{
	for (int pin = 0; pin < PIN_CD; pin++)
		pin_release(&bus->wiring, pin);
	edge(bus, PIN_DIR, true);
}

static void drive_data(struct bus *bus, u8 byte)
{
	edge(bus, PIN_DIR, false);
	for (int pin = 0; pin < PIN_CD; pin++)
		pin_drive(&bus->wiring, pin, byte >> pin & 1);
}

static u8 sense_data(struct bus *bus)
{
	u8 byte = 0;

	for (int pin = 0; pin < PIN_CD; pin++)
		byte |= pin_sense(&bus->wiring, pin) << pin;

	return byte;
}

/* Puts the lines at rest, on the assumption that they are wired as @wiring says. */
struct bus bus_start(const struct setup *setup, const struct wiring *wiring)
{
	struct bus bus = { .wiring = *wiring, .polled = may_read(setup) };

	if (bus.polled)
		release_data(&bus);
	edge(&bus, PIN_RESET, true);
	edge(&bus, PIN_RD, true);
	edge(&bus, PIN_WR, true);
	edge(&bus, PIN_CE, !wiring->lines[PIN_WR]);

	return bus;
}

void bus_reset(struct bus *bus)
{
	edge(bus, PIN_RESET, false);
	usleep(100);
	edge(bus, PIN_RESET, true);
	usleep(100);
}

/* Waits for as long as the chip can be busy. */
void bus_write(struct bus *bus, bool command, u8 byte)
{
	enum pin strobe = bus->wiring.lines[PIN_WR] ? PIN_WR : PIN_CE;
	bool slow = command && byte >= 0x40 && byte < 0xc0;

	drive_data(bus, byte);
	edge(bus, PIN_CD, command);
	spin_until(bus->ready_at);
	edge(bus, strobe, false);
	edge(bus, strobe, true);
	bus->ready_at = now_ns() + (BYTE_NS << slow);
}

u8 bus_read(struct bus *bus, bool status)
{
	u8 byte;

	release_data(bus);
	edge(bus, PIN_CD, status);
	spin_until(bus->ready_at);
	edge(bus, PIN_RD, false);
	byte = sense_data(bus);
	edge(bus, PIN_RD, true);

	if (status)
		bus->status = byte;
	else
		bus->ready_at = now_ns() + BYTE_NS;

	return byte;
}

/* What is on the data lines when nobody should drive them, once any charge has gone. */
u8 bus_listen(struct bus *bus, bool cd)
{
	release_data(bus);
	edge(bus, PIN_CD, cd);
	usleep(1000);

	return sense_data(bus);
}

/* Drives a byte with no strobe, and returns what our own pins then read. */
u8 bus_echo(struct bus *bus, u8 byte)
{
	drive_data(bus, byte);
	spin_until(now_ns() + EDGE_NS);

	return sense_data(bus);
}

static bool await(struct bus *bus, u8 ready)
{
	u64 deadline = now_ns() + STATUS_TIMEOUT_NS;

	while (bus->polled && !bus->timed_out) {
		bool last_try = now_ns() > deadline;
		u8 status = bus_read(bus, true) & ready;

		if (bus->status != 0xff && ((status & READY) == READY || status & ~READY))
			break;
		bus->timed_out = last_try;
	}

	return !bus->timed_out;
}

void chip_put(struct bus *bus, bool command, u8 byte, u8 ready)
{
	if (await(bus, ready))
		bus_write(bus, command, byte);
}

u8 chip_get(struct bus *bus, u8 ready)
{
	return await(bus, ready) ? bus_read(bus, false) : 0;
}

void chip_command(struct bus *bus, u8 code)
{
	chip_put(bus, true, code, READY);
}

void chip_set(struct bus *bus, u8 code, u16 word)
{
	chip_put(bus, false, word, READY);
	chip_put(bus, false, word >> 8, READY);
	chip_command(bus, code);
	/* A surplus operand, for the wait state to swallow. */
	if (!bus->polled)
		bus_write(bus, false, 0);
}

void chip_write_run(struct bus *bus, u16 address, const u8 *bytes, size_t len)
{
	chip_set(bus, CMD_ADDRESS, address);
	chip_command(bus, CMD_AUTO_WRITE);
	await(bus, READY_TO_WRITE);
	while (len-- && !bus->timed_out)
		bus_write(bus, false, *bytes++);
	chip_put(bus, true, CMD_AUTO_END, READY_TO_WRITE);
}

/* From any state to a dark display. A wait state may swallow the first command. */
void chip_begin(struct bus *bus)
{
	bus_reset(bus);
	chip_put(bus, true, CMD_AUTO_END, READY_ANYHOW);
	chip_put(bus, true, CMD_AUTO_END, READY_ANYHOW);
	chip_command(bus, CMD_DISPLAY);
}

void chip_poke(struct bus *bus, u16 address, u8 byte)
{
	chip_set(bus, CMD_ADDRESS, address);
	chip_put(bus, false, byte, READY);
	chip_command(bus, CMD_WRITE);
}

u8 chip_peek(struct bus *bus, u16 address)
{
	chip_set(bus, CMD_ADDRESS, address);
	chip_command(bus, CMD_READ);

	return chip_get(bus, READY);
}
