# SPDX-License-Identifier: GPL-2.0-only
# The tools that users install, and how any program is built.

DRIVER := drivers/video/fbdev/t6963c

ifeq ($(origin CC),default)
CC := $(CROSS_COMPILE)gcc
endif
PKG_CONFIG ?= pkg-config
CFLAGS ?= -O2 -g

program_flags = -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DVERSION='"$(VERSION)"' \
	-Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers \
	$(shim_flags) $(if $(SYSROOT),$(sysroot_flags))
shim_flags = -I$(BUILD)/include -Itools/include
sysroot_flags = --sysroot=$(SYSROOT) \
	-Wl,-rpath-link=$(SYSROOT)/usr/lib/$(shell $(CC) -dumpmachine)
compile = $(CC) $(program_flags) $(CPPFLAGS) $(CFLAGS) $(extra_flags)
link = mkdir -p $(@D) && $(compile) $(LDFLAGS) -o $@ $(filter %.c %.o,$^)

# The C library needs the real linux/types.h and linux/kernel.h as well.
shims := $(patsubst %,$(BUILD)/include/linux/%.h,bitmap bitops bits compiler delay err hash iopoll \
	kernel ktime log2 math64 prandom sizes spinlock string types)
$(shims): $(BUILD)/include/linux/%.h:
	@mkdir -p $(@D)
	@printf '#include%s\n' $(if $(filter kernel types,$*),'_next <linux/$*.h>') \
		' <kernel-shim.h>' >$@

headers := $(shims) $(wildcard $(DRIVER)/*.h tools/*/*.h) tools/programs.mk

text_libraries = -isystem $(SYSROOT)/usr/include/freetype2 -lfreetype -ltsm -lz -lunistring

$(BUILD)/bin/t6963ctl: $(wildcard tools/t6963ctl/*.c) tools/common/pattern.c tools/common/cli.c \
		   $(DRIVER)/text.c $(headers)
	$(link) -I$(DRIVER) -Itools/common $(text_libraries)

# probe_sources,VERSION: t6963c-probe on libgpiod 1 or 2
probe_sources = $(filter-out %/gpiod1.c %/gpiod2.c,$(wildcard tools/t6963c-probe/*.c)) \
	tools/t6963c-probe/gpiod$(1).c tools/common/pattern.c tools/common/cli.c \
	$(addprefix $(DRIVER)/,chip.c detect.c diagnose.c layout.c) $(headers)
gpiod_version := $(shell $(PKG_CONFIG) --atleast-version=2 libgpiod 2>/dev/null && echo 2 || echo 1)

$(BUILD)/bin/t6963c-probe: $(call probe_sources,$(gpiod_version))
	$(link) -I$(DRIVER) -Itools/common -lgpiod

.PHONY: tools libraries
tools: $(BUILD)/bin/t6963ctl $(BUILD)/bin/t6963c-probe

$(BUILD)/bin/t6963ctl $(BUILD)/bin/t6963c-probe: | libraries
libraries:
	@printf '#include <%s.h>\n' gpiod zlib uninorm libtsm freetype2/ft2build | \
		$(compile) -isystem $(SYSROOT)/usr/include/freetype2 -E - >/dev/null 2>&1 || { \
		echo "The tools need a compiler and five libraries:"; \
		echo "  sudo apt install gcc pkgconf libgpiod-dev zlib1g-dev libunistring-dev libtsm-dev libfreetype-dev"; \
		exit 1; } >&2
