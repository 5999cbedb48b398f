// SPDX-License-Identifier: GPL-2.0-only
/* What front ends share: the scene, who owns the glass, the look, and the frame rate. */

#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/sysfs.h>

#include "device.h"
#include "update.h"

const struct t6963c_facts *t6963c_facts(const struct t6963c *lcd)
{
	return &lcd->facts;
}
EXPORT_SYMBOL_GPL(t6963c_facts);

struct t6963c_health t6963c_health(struct t6963c *lcd)
{
	return t6963c_update_health(lcd->update);
}

struct t6963c_scene *t6963c_scene_lock(struct t6963c *lcd)
{
	return t6963c_update_lock(lcd->update);
}

void t6963c_scene_unlock(struct t6963c *lcd)
{
	t6963c_update_unlock(lcd->update);
}

/* Waits until the panel shows the scene. A lost panel gives -EIO, and shows it when back. */
int t6963c_scene_commit(struct t6963c *lcd)
{
	return t6963c_update_commit(lcd->update);
}

static void repaint_all(struct t6963c *lcd)
{
	struct t6963c_look look = t6963c_scene_lock(lcd)->settings.look;
	struct t6963c_painter *painter;

	t6963c_scene_unlock(lcd);
	for (painter = lcd->owner; painter; painter = painter->beneath)
		painter->repaint(painter, &look);
}

/* After a change to the look. Returns when the panel shows it. */
void t6963c_repaint(struct t6963c *lcd)
{
	mutex_lock(&lcd->painters_lock);
	repaint_all(lcd);
	mutex_unlock(&lcd->painters_lock);
}

void t6963c_painter_add(struct t6963c *lcd, struct t6963c_painter *painter)
{
	mutex_lock(&lcd->painters_lock);
	t6963c_scene_lock(lcd);
	painter->beneath = lcd->owner;
	lcd->owner = painter;
	t6963c_scene_unlock(lcd);
	repaint_all(lcd);
	mutex_unlock(&lcd->painters_lock);
}
EXPORT_SYMBOL_GPL(t6963c_painter_add);

/* Painters leave in the reverse order of their coming. One that is not there may try. */
void t6963c_painter_remove(struct t6963c *lcd, struct t6963c_painter *painter)
{
	mutex_lock(&lcd->painters_lock);
	if (lcd->owner == painter) {
		t6963c_scene_lock(lcd);
		lcd->owner = painter->beneath;
		t6963c_scene_unlock(lcd);
		repaint_all(lcd);
	}
	mutex_unlock(&lcd->painters_lock);
}
EXPORT_SYMBOL_GPL(t6963c_painter_remove);

/* For sysfs; a painter's name may go with its module. */
ssize_t t6963c_emit_owner(struct t6963c *lcd, char *buf)
{
	ssize_t len;

	t6963c_scene_lock(lcd);
	len = sysfs_emit(buf, "%s\n", lcd->owner->name);
	t6963c_scene_unlock(lcd);

	return len;
}

/* Converts the changed lines into the scene and commits it, if @painter owns the glass. */
int t6963c_paint(struct t6963c *lcd, const struct t6963c_painter *painter,
		 struct t6963c_picture *picture)
{
	const struct t6963c_layout *layout = &lcd->facts.layout;
	unsigned int height = layout->geometry.height, y;
	struct t6963c_scene *scene = t6963c_scene_lock(lcd);
	unsigned int first = picture->first, end = picture->end;
	struct t6963c_source *source = &picture->source;

	if (lcd->owner != painter) {
		t6963c_scene_unlock(lcd);
		return 0;
	}

	source->rotation = lcd->facts.config.rotation;
	source->tone = scene->settings.look.tone;
	/* On a panel that stands on its side, every line of the picture crosses them all. */
	if (first < end && source->rotation % 180) {
		first = 0;
		end = height;
	}
	for (y = first; y < min(end, height); y++) {
		unsigned int line = source->rotation == 180 ? height - 1 - y : y;

		t6963c_convert_line(scene->picture + line * layout->pitch, source, layout, line);
	}
	scene->blanked = picture->blanked;

	return t6963c_scene_commit(lcd);
}
EXPORT_SYMBOL_GPL(t6963c_paint);

/* printk can draw at times when ktime_get() must not be called. */
static ktime_t clock_now(void)
{
	return ns_to_ktime(ktime_get_mono_fast_ns());
}

static u32 period_us(const struct t6963c_rate *rate)
{
	return USEC_PER_SEC / rate->max_fps;
}

u32 t6963c_rate_wait_us(const struct t6963c_rate *rate, unsigned int spare_frames)
{
	s64 us = ktime_us_delta(rate->paid_until, clock_now()) - spare_frames * period_us(rate);

	return max_t(s64, us, 0);
}
EXPORT_SYMBOL_GPL(t6963c_rate_wait_us);

/* Frames that did not wait, as for fsync(), run up no debt beyond the next. */
void t6963c_rate_pay(struct t6963c_rate *rate)
{
	ktime_t now = clock_now();

	rate->paid_until = min(ktime_add_us(max(rate->paid_until, now), period_us(rate)),
			       ktime_add_us(now, (T6963C_SPARE_FRAMES + 2) * period_us(rate)));
}
EXPORT_SYMBOL_GPL(t6963c_rate_pay);
