// SPDX-License-Identifier: GPL-2.0-only
#include <gpiod.h>

#include "cli.h"
#include "gpio.h"

struct gpio {
	struct gpiod_line_request *request;
	struct gpiod_line_settings *settings;
	struct gpiod_line_config *config;
	unsigned int offset;
};

bool gpio_describe(const char *path, unsigned int offset, struct gpio_info *info)
{
	struct gpiod_chip *chip = gpiod_chip_open(path);
	struct gpiod_chip_info *about;
	struct gpiod_line_info *line;
	bool found;

	if (!chip)
		return false;
	about = gpiod_chip_get_info(chip);
	line = gpiod_chip_get_line_info(chip, offset);
	found = about && line;
	if (found) {
		copy_name(info->chip_label, gpiod_chip_info_get_label(about));
		copy_name(info->name, gpiod_line_info_get_name(line));
		copy_name(info->consumer, gpiod_line_info_get_consumer(line));
		info->used = gpiod_line_info_is_used(line);
		info->output = gpiod_line_info_get_direction(line) == GPIOD_LINE_DIRECTION_OUTPUT;
	}
	gpiod_line_info_free(line);
	gpiod_chip_info_free(about);
	gpiod_chip_close(chip);

	return found;
}

static int configure(struct gpio *gpio, int level)
{
	gpiod_line_config_reset(gpio->config);
	gpiod_line_settings_set_output_value(gpio->settings, level == 1);
	gpiod_line_settings_set_direction(gpio->settings, level == GPIO_INPUT ?
					  GPIOD_LINE_DIRECTION_INPUT : GPIOD_LINE_DIRECTION_OUTPUT);

	return gpiod_line_config_add_line_settings(gpio->config, &gpio->offset, 1, gpio->settings);
}

struct gpio *gpio_request(const char *path, unsigned int offset, int level)
{
	struct gpiod_request_config *request = gpiod_request_config_new();
	struct gpiod_chip *chip = gpiod_chip_open(path);
	struct gpio *gpio = allocate(sizeof(*gpio));

	gpio->offset = offset;
	gpio->settings = gpiod_line_settings_new();
	gpio->config = gpiod_line_config_new();
	if (request && chip && gpio->settings && gpio->config && !configure(gpio, level)) {
		gpiod_request_config_set_consumer(request, CONSUMER);
		gpio->request = gpiod_chip_request_lines(chip, request, gpio->config);
	}
	gpiod_request_config_free(request);
	gpiod_chip_close(chip);

	return gpio->request ? gpio : NULL;
}

int gpio_turn(struct gpio *gpio, int level)
{
	return configure(gpio, level) ?:
	       gpiod_line_request_reconfigure_lines(gpio->request, gpio->config);
}

int gpio_set(struct gpio *gpio, int level)
{
	return gpiod_line_request_set_value(gpio->request, gpio->offset, level);
}

int gpio_get(struct gpio *gpio)
{
	return gpiod_line_request_get_value(gpio->request, gpio->offset);
}
