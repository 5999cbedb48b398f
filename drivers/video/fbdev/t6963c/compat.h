/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_COMPAT_H
#define T6963C_COMPAT_H

/* Every difference between kernel versions, from 6.1 on. */

#include <linux/gpio/consumer.h>
#include <linux/version.h>

/* Binary attributes became const in 6.13, under interim names until 6.16. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 16, 0)
#define T6963C_BIN_ATTRIBUTE	struct bin_attribute
#else
#define T6963C_BIN_ATTRIBUTE	const struct bin_attribute
#endif

static inline int t6963c_gpio_set(struct gpio_desc *line, int value)
{
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 15, 0)
	gpiod_set_value_cansleep(line, value);
	return 0;
#else
	return gpiod_set_value_cansleep(line, value);
#endif
}

#endif
