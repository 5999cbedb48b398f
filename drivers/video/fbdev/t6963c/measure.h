/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_MEASURE_H
#define T6963C_MEASURE_H

#include <linux/types.h>

struct t6963c_chip;

int t6963c_measure_try(struct t6963c_chip *chip, u32 pace_ns);
int t6963c_measure(struct t6963c_chip *chip);

#endif
