# SPDX-License-Identifier: GPL-2.0-only
# The test programs: those for the guest, and those that run on the host.

TESTS := tools/testing/selftests/drivers/t6963c
SIM := drivers/gpio/t6963c-sim

test_headers := $(headers) $(wildcard $(TESTS)/*/*.h $(SIM)/*.h) tools/testing/programs.mk
test_library := $(patsubst $(TESTS)/lib/%.c,$(O)/lib/%.o,$(wildcard $(TESTS)/lib/*.c))
guest_tests := $(patsubst $(TESTS)/%.c,$(O)/guest/bin/test-%,$(wildcard $(TESTS)/*.c))

$(test_library): $(O)/lib/%.o: $(TESTS)/lib/%.c $(test_headers)
	mkdir -p $(@D) && $(compile) -c -o $@ $<

# Static, because under -icount the clock leaps ahead while the guest waits for its disk.
$(guest_tests): $(O)/guest/bin/test-%: $(TESTS)/%.c $(test_library)
	$(link) -static -s

planner := $(addprefix $(DRIVER)/,layout.c plan.c scroll.c)

$(O)/guest/bin/bench: tools/bench/bench.c $(planner) $(test_library)
	$(link) -I$(TESTS) -I$(DRIVER) -static -s

$(O)/guest/bin/directfb-flip: shim_flags :=
$(O)/guest/bin/directfb-flip: $(TESTS)/programs/directfb-flip.c
	$(link) -isystem $(SYSROOT)/usr/include/directfb $(shell $(PKG_CONFIG) --libs directfb)

# GPIOD2 is a tree with libgpiod 2 in it, to test that API beside the guest's own.
$(O)/guest/bin/t6963c-probe-gpiod2: $(call probe_sources,2)
	$(link) -I$(DRIVER) -Itools/common -I$(GPIOD2)/usr/include \
		$(wildcard $(GPIOD2)/usr/lib/*/libgpiod.so.3)
	mkdir -p $(O)/guest/lib && cp -L $(GPIOD2)/usr/lib/*/libgpiod.so.3 $(O)/guest/lib

$(O)/guest/bin/glass-terminal: tools/vm/glass-terminal.c $(test_library)
	$(link) -I$(TESTS)

$(O)/guest/locale/ru_RU.KOI8-R/LC_CTYPE:
	mkdir -p $(@D) && localedef -i ru_RU -f KOI8-R $(@D)

.PHONY: guest-programs
guest-programs: tools $(if $(GPIOD2),$(O)/guest/bin/t6963c-probe-gpiod2)
guest-programs: $(O)/guest/locale/ru_RU.KOI8-R/LC_CTYPE $(O)/guest/bin/glass-terminal
guest-programs: $(O)/guest/bin/directfb-flip $(guest_tests) $(O)/guest/bin/bench
