// SPDX-License-Identifier: GPL-2.0-only
/*
 * The cheapest commands that turn one stretch of RAM into another.
 *
 * This is a shortest path over the bytes. Before each byte the chip is in one
 * of three states, and every command is an edge that costs its bus cycles.
 * A plan never trusts the address pointer it inherits, so a byte lost on the
 * bus spoils one update at most.
 */

#include <linux/compiler.h>
#include <linux/log2.h>
#include <linux/string.h>

#include "plan.h"

#define COST_ADDRESS	4	/* two operands, a command, and a guard against the wait state */
#define COST_WRITE	2
#define COST_BIT	1
#define COST_AUTO_EDGE	1	/* to start a run, or to end it */
#define COST_AUTO_BYTE	1
/*
 * A bit command leaves the pointer alone, so it can only come last. Where the
 * lower of two bytes needs just a bit, going downwards saves a cycle. Over
 * three bytes or more, an auto write is as cheap.
 */
#define COST_PAIR	(COST_ADDRESS + COST_WRITE + COST_BIT)

enum state {
	ANYWHERE,	/* the pointer is of no use */
	POINTING,	/* the pointer is at the next byte */
	RUNNING,	/* so it is, in auto mode */
};

/* What happens to a byte. */
enum step {
	STEP_SKIP,
	STEP_BIT,
	STEP_PAIR_HIGH,
	STEP_WRITE,
	STEP_AUTO,
	STEP_PAIR_LOW,
};

/*
 * The forward pass notes for each byte the step that leaves the pointer
 * anywhere after it, and how the other two states were reached.
 */
#define NOTE_STEP	0x07
#define NOTE_STOPPED	0x08	/* POINTING: by ending a run */
#define NOTE_ADDRESSED	0x10	/* POINTING: by a new address */
#define NOTE_STARTED	0x20	/* RUNNING: by starting a run at this byte */

static __always_inline unsigned int next_change(const u16 *have, const u8 *want,
						unsigned int at, unsigned int len)
{
	while (at < len && have[at] == want[at])
		at++;

	return at;
}

static __always_inline unsigned int shortest_path(const u16 *have, const u8 *want,
						  unsigned int len, u8 *notes)
{
	unsigned int anywhere = 0, pointing = COST_ADDRESS;
	unsigned int running = pointing + COST_AUTO_EDGE + 1;
	unsigned int pair = ~0U;
	unsigned int i;

	for (i = 0; i < len; i++) {
		unsigned int change = have[i] ^ want[i];
		unsigned int before = anywhere, written = pointing + COST_WRITE;
		unsigned int step = STEP_WRITE, note = 0;

		/* Where a new address and a new run are best, more of the same changes nothing. */
		if (!change && pointing == anywhere + COST_ADDRESS &&
		    pointing + COST_AUTO_EDGE < running) {
			unsigned int end = next_change(have, want, i, len);

			if (notes)
				memset(notes + i, NOTE_ADDRESSED | STEP_SKIP, end - i);
			pair = ~0U;
			i = end - 1;
			continue;
		}

		if (pointing + COST_AUTO_EDGE < running) {
			running = pointing + COST_AUTO_EDGE;
			note |= NOTE_STARTED;
		}
		running += COST_AUTO_BYTE;
		if (running + COST_AUTO_EDGE < written) {
			written = running + COST_AUTO_EDGE;
			note |= NOTE_STOPPED;
			step = STEP_AUTO;
		}

		anywhere = written;
		if (pair < anywhere) {
			anywhere = pair;
			step = STEP_PAIR_HIGH;
		}
		pair = ~0U;
		if (!change) {
			anywhere = before;
			step = STEP_SKIP;
		} else if (is_power_of_2(change)) {
			pair = before + COST_PAIR;
			if (pointing + COST_BIT < anywhere) {
				anywhere = pointing + COST_BIT;
				step = STEP_BIT;
			}
		}

		pointing = written;
		if (anywhere + COST_ADDRESS < pointing) {
			pointing = anywhere + COST_ADDRESS;
			note |= NOTE_ADDRESSED;
		}
		if (notes)
			notes[i] = note | step;
	}

	return anywhere;
}

/* Walks the path backwards, and replaces each note with the step taken. */
static void trace_back(u8 *notes, unsigned int len)
{
	enum state state = ANYWHERE;

	while (len--) {
		u8 note = notes[len];
		enum step step;

		if (state == RUNNING)
			step = STEP_AUTO;
		else if (state == ANYWHERE || note & NOTE_ADDRESSED)
			step = note & NOTE_STEP;
		else
			step = note & NOTE_STOPPED ? STEP_AUTO : STEP_WRITE;
		notes[len] = step;

		if (step == STEP_AUTO && !(note & NOTE_STARTED))
			state = RUNNING;
		else if (step == STEP_SKIP || step == STEP_PAIR_HIGH)
			state = ANYWHERE;
		else
			state = POINTING;
		if (step == STEP_PAIR_HIGH)
			notes[--len] = STEP_PAIR_LOW;
	}
}

/* The bus cycles it takes to make @len bytes that hold @have hold @want. */
unsigned int t6963c_plan_cost(const u16 *have, const u8 *want, unsigned int len)
{
	return shortest_path(have, want, len, NULL);
}

/* As above, and keeps the way in @plan, which uses @len bytes of @scratch. */
unsigned int t6963c_plan_make(struct t6963c_plan *plan, u8 *scratch,
			      const u16 *have, const u8 *want, unsigned int len)
{
	unsigned int first = next_change(have, want, 0, len), cost;

	/* No cheapest way touches the unchanged ends. */
	while (len > first && have[len - 1] == want[len - 1])
		len--;
	cost = shortest_path(have + first, want + first, len - first, scratch + first);
	trace_back(scratch + first, len - first);
	*plan = (struct t6963c_plan){ .steps = scratch, .len = len, .next = first, .pointer = -1 };

	return cost;
}

static bool point_at(struct t6963c_plan *plan, unsigned int offset, struct t6963c_op *op)
{
	*op = (struct t6963c_op){ .kind = T6963C_OP_ADDRESS, .offset = offset };
	plan->pointer = offset;

	return true;
}

/* Fills in the plan's next command; false when there is none. */
bool t6963c_plan_next(struct t6963c_plan *plan, struct t6963c_op *op)
{
	const u8 *steps = plan->steps;
	unsigned int at = plan->next;

	while (at < plan->len && steps[at] == STEP_SKIP)
		at++;
	plan->next = at;
	if (at == plan->len)
		return false;

	*op = (struct t6963c_op){ .offset = at, .len = 1 };
	switch (steps[at]) {
	case STEP_PAIR_LOW:
		op->offset++;
		if (plan->pointer != (int)op->offset)
			return point_at(plan, op->offset, op);
		op->kind = T6963C_OP_WRITE_DOWN;
		plan->pointer--;
		plan->next++;
		return true;
	case STEP_PAIR_HIGH:
		op->kind = T6963C_OP_BIT;
		op->offset--;
		plan->next++;
		return true;
	}

	if (plan->pointer != (int)at)
		return point_at(plan, at, op);

	if (steps[at] == STEP_AUTO) {
		op->kind = T6963C_OP_AUTO;
		while (at + op->len < plan->len && steps[at + op->len] == STEP_AUTO)
			op->len++;
	} else {
		op->kind = steps[at] == STEP_BIT ? T6963C_OP_BIT : T6963C_OP_WRITE;
	}
	plan->next += op->len;
	if (op->kind != T6963C_OP_BIT)
		plan->pointer += op->len;

	return true;
}
