/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_COMPAT_H
#define T6963C_COMPAT_H

/* Every difference between kernel versions, from 6.1 on. */

#include <linux/fb.h>
#include <linux/gpio/consumer.h>
#include <linux/mm.h>
#include <linux/version.h>
#include <linux/vmalloc.h>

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

/*
 * Deferred I/O makes the last close() wait for the panel. Before 6.15 one more
 * open, which never ends, avoids that; and pages that were mapped but never
 * written keep a pointer that must go before they are freed. From 6.15 the core
 * needs that wait, to finish with the file's mapping.
 */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 15, 0)
static inline void t6963c_defio_spare_close(struct fb_deferred_io *defio)
{
	defio->open_count++;
}

static inline void t6963c_defio_disown_pages(struct fb_info *info)
{
	unsigned long offset;

	for (offset = 0; offset < info->fix.smem_len; offset += PAGE_SIZE)
		vmalloc_to_page(info->screen_buffer + offset)->mapping = NULL;
}
#else
static inline void t6963c_defio_spare_close(struct fb_deferred_io *defio) { }
static inline void t6963c_defio_disown_pages(struct fb_info *info) { }
#endif

#endif
