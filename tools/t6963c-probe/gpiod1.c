// SPDX-License-Identifier: GPL-2.0-only
#include <gpiod.h>

#include "gpio.h"

static struct gpiod_line *line_of(struct gpio *gpio)
{
	return (struct gpiod_line *)gpio;
}

bool gpio_describe(const char *path, unsigned int offset, struct gpio_info *info)
{
	struct gpiod_chip *chip = gpiod_chip_open(path);
	struct gpiod_line *line;

	if (!chip)
		return false;
	line = gpiod_chip_get_line(chip, offset);
	if (line) {
		copy_name(info->chip_label, gpiod_chip_label(chip));
		copy_name(info->name, gpiod_line_name(line));
		copy_name(info->consumer, gpiod_line_consumer(line));
		info->used = gpiod_line_is_used(line);
		info->output = gpiod_line_direction(line) == GPIOD_LINE_DIRECTION_OUTPUT;
	}
	gpiod_chip_close(chip);

	return line;
}

struct gpio *gpio_request(const char *path, unsigned int offset, int level)
{
	struct gpiod_chip *chip = gpiod_chip_open(path);
	struct gpiod_line *line = chip ? gpiod_chip_get_line(chip, offset) : NULL;

	if (!line || (level == GPIO_INPUT ? gpiod_line_request_input(line, CONSUMER) :
					    gpiod_line_request_output(line, CONSUMER, level)))
		return NULL;

	return (struct gpio *)line;
}

int gpio_turn(struct gpio *gpio, int level)
{
	return level == GPIO_INPUT ? gpiod_line_set_direction_input(line_of(gpio)) :
				     gpiod_line_set_direction_output(line_of(gpio), level);
}

int gpio_set(struct gpio *gpio, int level)
{
	return gpiod_line_set_value(line_of(gpio), level);
}

int gpio_get(struct gpio *gpio)
{
	return gpiod_line_get_value(line_of(gpio));
}
