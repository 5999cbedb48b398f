// SPDX-License-Identifier: GPL-2.0-only
/*
 * A DRM front end for T6963C panels: a painter that owns the glass while its CRTC is on.
 *
 * There is no fbdev emulation. It has one depth and one page, and its fsync() does
 * not wait for the glass, so the native framebuffer stays beside this device.
 */

#include <linux/delay.h>
#include <linux/dma-direction.h>
#include <linux/module.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_probe_helper.h>

#include "compat.h"
#include "frontend.h"

/* For clients that time themselves by the mode. Flips go by max_fps. */
#define NOMINAL_HZ	60

static bool every_panel = true;
module_param(every_panel, bool, 0444);
MODULE_PARM_DESC(every_panel, "Serve every panel (default), or only those with toshiba,drm");

struct t6963c_drm {
	struct drm_device *drm;
	struct t6963c *lcd;		/* until the device is unplugged */
	struct t6963c_painter painter;
	struct drm_display_mode mode;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;

	/* Guards the rest: a repaint comes from sysfs, outside any commit. */
	struct mutex lock;
	struct drm_framebuffer *fb;	/* which the plane's state keeps alive */
	size_t origin;			/* of the visible part, in bytes */
	struct t6963c_rate rate;
};

/* Under the lock. Returns when the panel has the lines, or is known to be lost. */
static void paint(struct t6963c_drm *panel, unsigned int first, unsigned int end)
{
	struct iosys_map map[DRM_FORMAT_MAX_PLANES], data[DRM_FORMAT_MAX_PLANES];
	struct t6963c_picture picture = { .first = first, .end = end };
	struct drm_framebuffer *fb = panel->fb;
	int ret;

	ret = drm_gem_fb_vmap(fb, map, data);
	if (ret)
		goto err;
	ret = data[0].is_iomem ? -EOPNOTSUPP : drm_gem_fb_begin_cpu_access(fb, DMA_FROM_DEVICE);
	if (ret)
		goto err_unmap;

	picture.source.pixels = data[0].vaddr + panel->origin;
	picture.source.format = T6963C_XRGB8888;
	picture.source.stride = fb->pitches[0] / sizeof(u32);
	t6963c_paint(panel->lcd, &panel->painter, &picture);

	drm_gem_fb_end_cpu_access(fb, DMA_FROM_DEVICE);
	drm_gem_fb_vunmap(fb, map);
	return;

err_unmap:
	drm_gem_fb_vunmap(fb, map);
err:
	dev_err_ratelimited(panel->drm->dev, "cannot read the buffer: %pe\n", ERR_PTR(ret));
}

static void repaint(struct t6963c_painter *painter, const struct t6963c_look *look)
{
	struct t6963c_drm *panel = container_of(painter, struct t6963c_drm, painter);

	mutex_lock(&panel->lock);
	panel->rate = (struct t6963c_rate){ look->max_fps };
	if (panel->fb)
		paint(panel, 0, panel->mode.vdisplay);
	mutex_unlock(&panel->lock);
}

static int plane_check(struct drm_plane *plane, T6963C_COMMIT *commit)
{
	struct drm_plane_state *state = drm_atomic_get_new_plane_state(commit, plane);
	struct drm_crtc_state *crtc_state = NULL;

	if (state->fb && (state->fb->pitches[0] | state->fb->offsets[0]) % sizeof(u32))
		return -EINVAL;
	if (state->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(commit, state->crtc);

	return drm_atomic_helper_check_plane_state(state, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, false);
}

static void wait_for_turn(struct t6963c_drm *panel)
{
	u32 wait_us;

	mutex_lock(&panel->lock);
	wait_us = t6963c_rate_wait_us(&panel->rate, 0);
	mutex_unlock(&panel->lock);
	if (wait_us)
		fsleep(wait_us);
}

/* The flip completes when this returns. */
static void plane_update(struct drm_plane *plane, T6963C_COMMIT *commit)
{
	struct t6963c_drm *panel = container_of(plane, struct t6963c_drm, plane);
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(commit, plane);
	struct drm_plane_state *state = drm_atomic_get_new_plane_state(commit, plane);
	unsigned int left = state->src.x1 >> 16, top = state->src.y1 >> 16;
	struct drm_rect damage;
	int index;

	wait_for_turn(panel);

	mutex_lock(&panel->lock);
	panel->fb = state->visible ? state->fb : NULL;
	t6963c_rate_pay(&panel->rate);
	if (panel->fb) {
		panel->origin = top * state->fb->pitches[0] + left * sizeof(u32);
		if (drm_atomic_helper_damage_merged(old, state, &damage) &&
		    drm_dev_enter(plane->dev, &index)) {
			paint(panel, damage.y1 - top,
			      min_t(unsigned int, damage.y2 - top, panel->mode.vdisplay));
			drm_dev_exit(index);
		}
	}
	mutex_unlock(&panel->lock);
}

/*
 * The helpers' own, less its wait for a vertical blank. There is none, and that wait reads
 * the new state at a time when the next commit may already have freed it.
 */
static void commit_tail(T6963C_COMMIT *commit)
{
	struct drm_device *drm = commit->dev;

	drm_atomic_helper_commit_modeset_disables(drm, commit);
	drm_atomic_helper_commit_planes(drm, commit, 0);
	drm_atomic_helper_commit_modeset_enables(drm, commit);
	drm_atomic_helper_fake_vblank(commit);
	drm_atomic_helper_commit_hw_done(commit);
	drm_atomic_helper_cleanup_planes(drm, commit);
}

static enum drm_mode_status crtc_mode_valid(struct drm_crtc *crtc,
					    const struct drm_display_mode *mode)
{
	struct t6963c_drm *panel = container_of(crtc, struct t6963c_drm, crtc);

	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &panel->mode);
}

static int crtc_check(struct drm_crtc *crtc, T6963C_COMMIT *commit)
{
	struct drm_crtc_state *state = drm_atomic_get_new_crtc_state(commit, crtc);

	return state->enable ? drm_atomic_helper_check_crtc_primary_plane(state) : 0;
}

static void crtc_switch(struct drm_crtc *crtc, bool on)
{
	struct t6963c_drm *panel = container_of(crtc, struct t6963c_drm, crtc);
	int index;

	if (!drm_dev_enter(crtc->dev, &index))
		return;
	if (on)
		t6963c_painter_add(panel->lcd, &panel->painter);
	else
		t6963c_painter_remove(panel->lcd, &panel->painter);
	drm_dev_exit(index);
}

static void crtc_enable(struct drm_crtc *crtc, T6963C_COMMIT *commit)
{
	crtc_switch(crtc, true);
}

static void crtc_disable(struct drm_crtc *crtc, T6963C_COMMIT *commit)
{
	crtc_switch(crtc, false);
}

static int connector_get_modes(struct drm_connector *connector)
{
	struct t6963c_drm *panel = container_of(connector, struct t6963c_drm, connector);

	return drm_connector_helper_get_modes_fixed(connector, &panel->mode);
}

/* A client may close its buffer and leave it showing. With no master after it, that ends. */
static void postclose(struct drm_device *drm, struct drm_file *file)
{
	if (file->was_master && !READ_ONCE(drm->master))
		drm_atomic_helper_shutdown(drm);
}

static const u32 formats[] = { DRM_FORMAT_XRGB8888 };
static const u64 modifiers[] = { DRM_FORMAT_MOD_LINEAR, DRM_FORMAT_MOD_INVALID };

static const struct drm_plane_helper_funcs plane_helper_funcs = {
	.atomic_check = plane_check,
	.atomic_update = plane_update,
};

static const struct drm_plane_funcs plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	.reset = drm_atomic_helper_plane_reset,
	.atomic_duplicate_state = drm_atomic_helper_plane_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_plane_destroy_state,
};

static const struct drm_crtc_helper_funcs crtc_helper_funcs = {
	.mode_valid = crtc_mode_valid,
	.atomic_check = crtc_check,
	.atomic_enable = crtc_enable,
	.atomic_disable = crtc_disable,
};

static const struct drm_crtc_funcs crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
};

static const struct drm_connector_helper_funcs connector_helper_funcs = {
	.get_modes = connector_get_modes,
};

static const struct drm_connector_funcs connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static const struct drm_mode_config_funcs mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

static const struct drm_mode_config_helper_funcs mode_config_helper_funcs = {
	.atomic_commit_tail = commit_tail,
};

DEFINE_DRM_GEM_FOPS(fops);

static const struct drm_driver driver = {
	.driver_features = DRIVER_GEM | DRIVER_MODESET | DRIVER_ATOMIC,
	.name = "t6963c",
	.desc = "Toshiba T6963C graphic LCD",
	.major = 1,
	.fops = &fops,
	.postclose = postclose,
	DRM_GEM_SHMEM_DRIVER_OPS,
};

static int build_pipe(struct t6963c_drm *panel)
{
	struct drm_device *drm = panel->drm;
	int ret;

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;
	drm->mode_config.min_width = 1;
	drm->mode_config.min_height = 1;
	drm->mode_config.max_width = SZ_4K;
	drm->mode_config.max_height = SZ_4K;
	drm->mode_config.preferred_depth = 24;
	drm->mode_config.funcs = &mode_config_funcs;
	drm->mode_config.helper_private = &mode_config_helper_funcs;

	ret = drm_universal_plane_init(drm, &panel->plane, 0, &plane_funcs, formats,
				       ARRAY_SIZE(formats), modifiers, DRM_PLANE_TYPE_PRIMARY,
				       NULL);
	if (ret)
		return ret;
	drm_plane_helper_add(&panel->plane, &plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&panel->plane);

	ret = drm_crtc_init_with_planes(drm, &panel->crtc, &panel->plane, NULL, &crtc_funcs, NULL);
	if (ret)
		return ret;
	drm_crtc_helper_add(&panel->crtc, &crtc_helper_funcs);

	ret = drmm_encoder_init(drm, &panel->encoder, NULL, DRM_MODE_ENCODER_DPI, NULL);
	if (ret)
		return ret;
	panel->encoder.possible_crtcs = drm_crtc_mask(&panel->crtc);

	ret = drmm_connector_init(drm, &panel->connector, &connector_funcs, DRM_MODE_CONNECTOR_DPI,
				  NULL);
	if (ret)
		return ret;
	drm_connector_helper_add(&panel->connector, &connector_helper_funcs);

	return drm_connector_attach_encoder(&panel->connector, &panel->encoder);
}

static struct t6963c_drm *add_panel(struct drm_device *drm, struct t6963c *lcd)
{
	struct t6963c_size size = t6963c_upright_size(&t6963c_facts(lcd)->config);
	struct t6963c_drm *panel;
	int ret;

	panel = drmm_kzalloc(drm, sizeof(*panel), GFP_KERNEL);
	if (!panel)
		return ERR_PTR(-ENOMEM);
	panel->drm = drm;
	panel->lcd = lcd;
	panel->painter = (struct t6963c_painter){ "drm", repaint };
	panel->rate.max_fps = T6963C_MAX_FPS;
	panel->mode = (struct drm_display_mode){
		DRM_MODE_INIT(NOMINAL_HZ, size.width, size.height, size.width_mm, size.height_mm)
	};
	mutex_init(&panel->lock);

	ret = build_pipe(panel);
	if (ret)
		return ERR_PTR(ret);
	drm_mode_config_reset(drm);

	ret = drm_dev_register(drm, 0);
	if (ret)
		return ERR_PTR(ret);

	return panel;
}

/* Not by devres: this module may go before the device does. */
static void *attach(struct t6963c *lcd)
{
	const struct t6963c_facts *facts = t6963c_facts(lcd);
	struct t6963c_drm *panel;
	struct drm_device *drm;

	if (!every_panel && !facts->config.drm)
		return NULL;

	drm = drm_dev_alloc(&driver, facts->dev);
	if (IS_ERR(drm))
		return drm;
	panel = add_panel(drm, lcd);
	if (IS_ERR(panel))
		drm_dev_put(drm);

	return panel;
}

static void detach(void *attachment)
{
	struct t6963c_drm *panel = attachment;

	drm_dev_unplug(panel->drm);
	t6963c_painter_remove(panel->lcd, &panel->painter);
	drm_atomic_helper_shutdown(panel->drm);
	drm_dev_put(panel->drm);
}

static const struct t6963c_extension extension = { .attach = attach, .detach = detach };

static int __init t6963c_drm_init(void)
{
	return t6963c_extension_register(&extension);
}
module_init(t6963c_drm_init);

static void __exit t6963c_drm_exit(void)
{
	t6963c_extension_unregister();
}
module_exit(t6963c_drm_exit);

MODULE_DESCRIPTION("DRM front end for T6963C and RA6963 graphic LCDs");
MODULE_LICENSE("GPL");
