// SPDX-License-Identifier: GPL-2.0-only
/*
 * From what a failed wiring test saw to its likely cause. Pure.
 *
 * A bad data line garbles the test's own commands, so what comes back need not
 * be what was sent. But it came over the same line: a stuck one is the same in
 * every byte, and two that are bridged always agree.
 */

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "diagnose.h"

/* With fewer different bytes than this, lines could agree by chance. */
#define CONVINCING	12

#define STATUS_READY	0x03
#define STATUS_RUNNING	0x20
#define STATUS_ERROR	0x40

#define say(cause, ...)	snprintf(cause, T6963C_CAUSE_LEN, __VA_ARGS__)

/* The bytes, as a mask, in which a line is high. */
static u16 trace_of(const u8 *bytes, unsigned int line)
{
	unsigned int i;
	u16 trace = 0;

	for (i = 0; i < T6963C_TEST_PATTERNS; i++)
		trace |= (bytes[i] >> line & 1) << i;

	return trace;
}

/* Succeeds if exactly one fault explains the bytes. */
static bool blame_line(const u8 *bytes, char *cause)
{
	unsigned int different = 0, faults = 0, i, j;

	for (i = 0; i < T6963C_TEST_PATTERNS; i++)
		different += !memchr(bytes, bytes[i], i);

	for (i = 0; i < 8; i++) {
		u16 trace = trace_of(bytes, i);

		if (!trace || trace == 0xffff) {
			say(cause, "D%u is stuck %s", i, trace ? "high" : "low");
			faults++;
		}
		for (j = 0; j < i; j++) {
			if (trace_of(bytes, j) == trace) {
				say(cause, "D%u and D%u are bridged", j, i);
				faults++;
			}
		}
	}

	return faults == 1 && different >= CONVINCING;
}

static bool blame_status(u8 status, char *cause)
{
	if (hweight8(status & STATUS_READY) == 1)
		return say(cause, "D%u is stuck low, or bridged", status & 1);
	if (!(status & STATUS_RUNNING))
		return say(cause, "D5 is stuck low, or bridged");
	if (status & STATUS_ERROR)
		return say(cause, "D6 is stuck high, or bridged");

	return false;
}

void t6963c_diagnose(const struct t6963c_evidence *evidence, char cause[T6963C_CAUSE_LEN])
{
	u8 status = evidence->status;

	if (status == 0x00 || status == 0xff) {
		say(cause, "no answer, the bus floats %s: check the power, /RD, /CE and /RESET",
		    status ? "high" : "low");
		return;
	}

	if (blame_line(evidence->echoed, cause) ||
	    (!evidence->timed_out && blame_line(evidence->read, cause)) ||
	    blame_status(status, cause))
		return;

	if (evidence->timed_out)
		say(cause, "the chip stays busy (status %02x): check the supply and the data lines",
		    status);
	else
		say(cause,
		    "RAM does not read back: check /WR, C/D, the data lines and the cable's length");
}
