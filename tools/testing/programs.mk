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

.PHONY: guest-programs
guest-programs: $(O)/guest/bin/directfb-flip $(guest_tests) $(O)/guest/bin/bench
