// SPDX-License-Identifier: GPL-2.0-only
/*
 * How fast the module takes bytes. This overwrites RAM, so the display must be off.
 * Only the data of a run is hurried: a byte lost there cannot garble a command.
 */

#include <linux/ktime.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "chip.h"
#include "measure.h"

#define RUN		128
#define ROUNDS		4
#define FLAT_OUT_NS	1
#define SLOWEST_NS	48000	/* more than any oscillator in the datasheets needs */
#define PRECISION	128
#define PATIENCE_MS	700

/* Even rounds move many lines. Odd ones move none, and so make the quickest GPIO calls. */
static void fill_run(u8 *bytes, unsigned int round)
{
	unsigned int i;

	for (i = 0; i < RUN; i++)
		bytes[i] = round % 2 ? (round & 2 ? 0xff : 0) : 1 + (i * 37 + round) % 251;
}

static int try_rounds(struct t6963c_chip *chip)
{
	u8 sent[RUN], back[RUN];
	unsigned int round;
	int ret;

	chip->bus.shortest_ns = U64_MAX;
	for (round = 0; round < ROUNDS; round++) {
		fill_run(sent, round);
		ret = t6963c_chip_address(chip, 0) ?: t6963c_chip_write_run(chip, sent, RUN);
		if (ret)
			return ret;
		/* Behind a slow expander no chip can fail, and reading would take long. */
		if (round && chip->bus.shortest_ns > SLOWEST_NS)
			return SLOWEST_NS;

		ret = t6963c_chip_address(chip, 0) ?: t6963c_chip_read_run(chip, back, RUN);
		if (ret)
			return ret;
		if (memcmp(sent, back, RUN))
			return 0;
	}

	return chip->bus.shortest_ns;
}

/*
 * Returns 0 if bytes were lost at this pace. Otherwise the shortest time that one
 * really had, which GPIO calls may make longer than the pace; or an error.
 */
int t6963c_measure_try(struct t6963c_chip *chip, u32 pace_ns)
{
	struct t6963c_pacing usual = chip->pacing, trial = usual;
	int ret;

	trial.mode = T6963C_BURST;
	trial.byte_time_ns = pace_ns;
	t6963c_chip_set_pacing(chip, &trial);
	ret = try_rounds(chip);
	t6963c_chip_set_pacing(chip, &usual);

	return ret;
}

/* The shortest byte time without loss; 0 if the host cannot go too fast, or none works. */
int t6963c_measure(struct t6963c_chip *chip)
{
	ktime_t deadline = ktime_add_ms(ktime_get(), PATIENCE_MS);
	u32 bad = FLAT_OUT_NS, good = SLOWEST_NS, measured = 0;
	int ret;

	ret = t6963c_measure_try(chip, FLAT_OUT_NS);
	if (ret)
		return min(ret, 0);

	while (good - bad > 1 + good / PRECISION && ktime_before(ktime_get(), deadline)) {
		u32 pace_ns = (good + bad) / 2;

		ret = t6963c_measure_try(chip, pace_ns);
		if (ret < 0)
			return ret;
		if (ret) {
			good = pace_ns;
			measured = max_t(u32, ret, pace_ns);
		} else {
			bad = pace_ns;
		}
	}

	return measured;
}
