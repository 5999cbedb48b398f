/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_DRM_COMPAT_H
#define T6963C_DRM_COMPAT_H

/* Every difference between kernel versions, from 6.12 on. */

#include <drm/drm_plane.h>

/* struct drm_atomic_state has become struct drm_atomic_commit. */
#define T6963C_COMMIT	typeof(*((struct drm_plane_state *)NULL)->state)

#endif
