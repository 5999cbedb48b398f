/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_DETECT_H
#define T6963C_DETECT_H

#include <linux/types.h>

#include "diagnose.h"

struct t6963c_chip;

int t6963c_detect_chip(struct t6963c_chip *chip, char cause[T6963C_CAUSE_LEN]);
int t6963c_detect_ram(struct t6963c_chip *chip, bool dual_scan);

#endif
