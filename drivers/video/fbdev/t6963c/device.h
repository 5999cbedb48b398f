/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_DEVICE_H
#define T6963C_DEVICE_H

/* The core's own view of a panel. Front ends see it through frontend.h alone. */

#include <linux/list.h>
#include <linux/mutex.h>

#include "chip.h"
#include "frontend.h"
#include "panic.h"
#include "power.h"

struct t6963c {
	struct t6963c_facts facts;

	/* Once the worker exists, the chip and the power are its alone. */
	struct t6963c_chip chip;
	struct t6963c_power power;
	struct t6963c_update *update;
	struct t6963c_panic panic;

	/* Held while painters come, go or repaint. @owner changes under the scene's lock too. */
	struct mutex painters_lock;
	struct t6963c_painter *owner;

	/* Private to extension.c. */
	struct list_head node;
	void *attachment;
};

int t6963c_extension_offer(struct t6963c *lcd);

#endif
