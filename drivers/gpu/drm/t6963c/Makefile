# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_DRM_T6963C) += t6963c-drm.o
ccflags-y += -I$(src)/../../../video/fbdev/t6963c
