/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIO_H
#define GPIO_H

/* What we need of libgpiod, which gpiod1.c and gpiod2.c provide for its two APIs. */

#include <kernel-shim.h>

#define CONSUMER	"t6963c-probe"

struct gpio_info {
	char chip_label[32], name[32], consumer[32];
	bool used, output;
};

struct gpio;

/* These return false, NULL or -1 with errno set. Past a chip's last line it is EINVAL. */
bool gpio_describe(const char *chip, unsigned int offset, struct gpio_info *info);
/* @level is 0 or 1, or GPIO_INPUT. */
struct gpio *gpio_request(const char *chip, unsigned int offset, int level);
int gpio_turn(struct gpio *gpio, int level);
int gpio_set(struct gpio *gpio, int level);
int gpio_get(struct gpio *gpio);

#define GPIO_INPUT	(-1)
#define copy_name(to, from)	snprintf(to, sizeof(to), "%s", (from) ?: "")

#endif
