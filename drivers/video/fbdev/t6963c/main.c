// SPDX-License-Identifier: GPL-2.0-only
/* Framebuffer driver for Toshiba T6963C and RAiO RA6963 LCD controllers on GPIO lines. */

#include <linux/gpio/consumer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>

#include "chip.h"
#include "detect.h"
#include "fb.h"
#include "measure.h"
#include "power.h"
#include "sysfs.h"
#include "update.h"

/* Once the worker exists, the chip and the power are its alone. */
struct t6963c {
	struct t6963c_panel panel;
	struct t6963c_chip chip;
	struct t6963c_power power;
};

static int get_hardware(struct t6963c *lcd, struct device *dev)
{
	bool narrow = lcd->panel.config.geometry.font_width == 6;
	struct gpio_desc *font_pin;
	int ret;

	ret = t6963c_bus_init(&lcd->chip.bus, dev) ?: t6963c_power_init(&lcd->power, dev);
	if (ret)
		return ret;

	font_pin = devm_gpiod_get_optional(dev, "fs", narrow ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW);
	if (IS_ERR(font_pin))
		return dev_err_probe(dev, PTR_ERR(font_pin), "fs-gpios: cannot get it\n");

	return 0;
}

/* Tests the wiring of a readable bus, and returns the size of the RAM. */
static int examine_panel(struct t6963c *lcd, struct device *dev)
{
	const struct t6963c_config *config = &lcd->panel.config;
	char cause[T6963C_CAUSE_LEN];
	int ret;

	ret = t6963c_power_restart(&lcd->power);
	if (ret)
		return dev_err_probe(dev, ret, "cannot power and reset the panel\n");

	ret = t6963c_detect_chip(&lcd->chip, cause);
	if (ret)
		return dev_err_probe(dev, ret, "%s; optional lines: %s\n", cause,
				     config->optional_lines);

	ret = t6963c_detect_ram(&lcd->chip, config->geometry.dual_scan);
	if (ret < 0)
		return dev_err_probe(dev, ret, "cannot measure the RAM\n");
	if (!ret)
		return dev_err_probe(dev, -EINVAL,
				     "toshiba,dual-scan: the module has no RAM for a lower half\n");
	if (config->ram_size > ret)
		return dev_err_probe(dev, -EINVAL, "toshiba,ram-size: %u, but the module has %d\n",
				     config->ram_size, ret);

	return ret;
}

static int lay_out_ram(struct t6963c *lcd, struct device *dev)
{
	struct t6963c_config *config = &lcd->panel.config;
	struct t6963c_layout *layout = &lcd->panel.layout;
	const char *culprit = config->ram_size ? "toshiba,ram-size" : "width, height";
	int size;

	if (lcd->panel.readable) {
		size = examine_panel(lcd, dev);
		if (size < 0)
			return size;
		config->ram_size = config->ram_size ?: size;
	} else if (!config->ram_size) {
		config->ram_size = t6963c_layout_assume(layout, &config->geometry);
		return 0;
	}

	if (!t6963c_layout_init(layout, &config->geometry, config->ram_size))
		return dev_err_probe(dev, -EINVAL,
				     "%s: the picture needs %u bytes, the RAM has %u\n", culprit,
				     layout->halves * layout->picture_size, config->ram_size);

	return 0;
}

static int t6963c_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct t6963c_config *config;
	struct t6963c_pacing pacing;
	struct t6963c_panel *panel;
	struct device *fb_dev;
	struct t6963c *lcd;
	u32 clock_hz;
	int ret;

	lcd = devm_kzalloc(dev, sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return -ENOMEM;
	panel = &lcd->panel;
	config = &panel->config;
	mutex_init(&panel->look_lock);
	platform_set_drvdata(pdev, panel);

	ret = t6963c_config_read(config, dev) ?: get_hardware(lcd, dev);
	if (ret)
		return ret;

	panel->readable = t6963c_bus_readable(&lcd->chip.bus);
	clock_hz = config->clock_hz ?: t6963c_assumed_clock(&config->geometry);
	pacing = (struct t6963c_pacing){
		.mode = panel->readable ? T6963C_POLL : T6963C_TIMED,
		.byte_time_ns = t6963c_byte_time_ns(clock_hz),
		.edge_delay_ns = config->edge_delay_ns,
	};
	t6963c_chip_set_pacing(&lcd->chip, &pacing);

	ret = lay_out_ram(lcd, dev);
	if (ret)
		return ret;

	ret = panel->readable ? t6963c_measure(&lcd->chip) : 0;
	if (ret < 0)
		return dev_err_probe(dev, ret, "cannot measure the pace\n");
	panel->measured_ns = ret;
	if (panel->measured_ns)
		pacing.mode = T6963C_CHECKED;
	if (panel->measured_ns && !config->clock_hz)
		pacing.byte_time_ns = panel->measured_ns + panel->measured_ns / 8;

	panel->update = t6963c_update_create(dev, &lcd->chip, &lcd->power, &panel->layout, &pacing,
					     panel->measured_ns && !config->clock_hz);
	if (IS_ERR(panel->update))
		return PTR_ERR(panel->update);

	panel->frame = t6963c_fb_create(dev, panel->update, config, &panel->layout);
	if (IS_ERR(panel->frame))
		return PTR_ERR(panel->frame);

	/* The worker has logged the cause. */
	ret = t6963c_update_set_power(panel->update, true);
	if (ret)
		return ret;

	ret = t6963c_panic_init(&panel->panic, dev, &lcd->chip, &panel->layout, config->font_rom);
	if (ret)
		return ret;

	fb_dev = t6963c_fb_register(panel->frame);
	ret = IS_ERR(fb_dev) ? PTR_ERR(fb_dev) : t6963c_add_graphics_knob(dev, fb_dev);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the framebuffer\n");

	dev_info(dev, "%s: %ux%u, %u-pixel cells, %s scan, %u KiB, %s; optional lines: %s\n",
		 dev_name(fb_dev), config->geometry.width, config->geometry.height,
		 config->geometry.font_width, config->geometry.dual_scan ? "dual" : "single",
		 config->ram_size / 1024, panel->readable ? "readable" : "write-only",
		 config->optional_lines);

	return 0;
}

/* A panel that is lost must not stop the system from sleeping or waking. */
static int set_power(struct device *dev, bool on)
{
	struct t6963c_panel *panel = dev_get_drvdata(dev);

	t6963c_update_set_power(panel->update, on);

	return 0;
}

static int t6963c_suspend(struct device *dev)
{
	return set_power(dev, false);
}

static int t6963c_resume(struct device *dev)
{
	return set_power(dev, true);
}

static void t6963c_shutdown(struct platform_device *pdev)
{
	set_power(&pdev->dev, false);
}

static DEFINE_SIMPLE_DEV_PM_OPS(t6963c_pm_ops, t6963c_suspend, t6963c_resume);

static const struct of_device_id t6963c_of_match[] = {
	{ .compatible = "toshiba,t6963c" },
	{ }
};
MODULE_DEVICE_TABLE(of, t6963c_of_match);

static struct platform_driver t6963c_driver = {
	.driver = {
		.name = "t6963c",
		.of_match_table = t6963c_of_match,
		.dev_groups = t6963c_groups,
		.pm = pm_sleep_ptr(&t6963c_pm_ops),
	},
	.probe = t6963c_probe,
	.shutdown = t6963c_shutdown,
};

static int __init t6963c_init(void)
{
	return platform_driver_register(&t6963c_driver);
}
module_init(t6963c_init);

static void __exit t6963c_exit(void)
{
	platform_driver_unregister(&t6963c_driver);
	t6963c_fb_drain();
}
module_exit(t6963c_exit);

MODULE_DESCRIPTION("Framebuffer driver for T6963C and RA6963 graphic LCDs on GPIO lines");
MODULE_LICENSE("GPL");
