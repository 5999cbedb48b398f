// SPDX-License-Identifier: GPL-2.0-only
/*
 * Supplies, reset and backlight. A chip that is off or in reset puts DC on the
 * glass, which ruins it, so the contrast voltage goes off before either.
 */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>

#include "compat.h"
#include "power.h"

#define POWER_UP_US	1000
#define RC_RESET_US	5000	/* without a line, a capacitor holds /RESET for a while */
#define RESET_US	100	/* 6 clocks are 15 us at most; the rest is for slow edges */

static int switch_supply(struct t6963c_supply *supply, bool on)
{
	int ret;

	if (!supply->regulator || supply->on == on)
		return 0;

	ret = on ? regulator_enable(supply->regulator) : regulator_disable(supply->regulator);
	if (!ret)
		supply->on = on;

	return ret;
}

int t6963c_power_contrast(struct t6963c_power *power, bool on)
{
	return switch_supply(&power->vee, on);
}

/* Powers the chip if it is off, and resets it. The contrast voltage stays off. */
int t6963c_power_restart(struct t6963c_power *power)
{
	int ret, released;

	ret = switch_supply(&power->vee, false);
	if (ret)
		return ret;
	ret = switch_supply(&power->vdd, true);
	if (ret)
		return ret;
	fsleep(power->reset ? POWER_UP_US : RC_RESET_US);

	ret = t6963c_gpio_set(power->reset, 1);
	fsleep(RESET_US);
	released = t6963c_gpio_set(power->reset, 0);
	fsleep(RESET_US);

	return ret ? ret : released;
}

void t6963c_power_backlight(struct t6963c_power *power, bool on)
{
	if (power->lit == on)
		return;

	if (!(on ? backlight_enable(power->backlight) : backlight_disable(power->backlight)))
		power->lit = on;
}

void t6963c_power_off(struct t6963c_power *power)
{
	t6963c_power_backlight(power, false);
	if (!switch_supply(&power->vee, false))
		switch_supply(&power->vdd, false);
}

static int get_supply(struct t6963c_supply *supply, struct device *dev, const char *name)
{
	struct regulator *regulator = devm_regulator_get_optional(dev, name);

	if (!IS_ERR(regulator))
		supply->regulator = regulator;
	else if (PTR_ERR(regulator) != -ENODEV)
		return dev_err_probe(dev, PTR_ERR(regulator), "%s-supply: cannot get it\n", name);

	return 0;
}

static void power_off_action(void *power)
{
	t6963c_power_off(power);
}

int t6963c_power_init(struct t6963c_power *power, struct device *dev)
{
	int ret;

	ret = get_supply(&power->vdd, dev, "vdd");
	if (ret)
		return ret;
	ret = get_supply(&power->vee, dev, "vee");
	if (ret)
		return ret;

	power->lit = -1;
	power->backlight = devm_of_find_backlight(dev);
	if (IS_ERR(power->backlight))
		return dev_err_probe(dev, PTR_ERR(power->backlight), "backlight: cannot get it\n");

	power->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_LOW);
	if (IS_ERR(power->reset))
		return dev_err_probe(dev, PTR_ERR(power->reset), "reset-gpios: cannot get it\n");

	/* Only its user can switch off a supply that the boot loader left on. */
	if (power->vee.regulator && regulator_is_enabled(power->vee.regulator) > 0) {
		ret = switch_supply(&power->vee, true);
		if (ret)
			return dev_err_probe(dev, ret, "vee-supply: cannot take it over\n");
	}

	return devm_add_action_or_reset(dev, power_off_action, power);
}
