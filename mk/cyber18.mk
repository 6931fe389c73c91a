# The emulator's one program.

CYBER18 := $(BUILD)/cyber18
PROGRAMS += $(CYBER18)

$(CYBER18): $(BUILD)/obj/tools/cyber18/main.o $(HOST_LIBS)
	$(call say,LD)
	@$(LINK) $^ $(LDLIBS) -o $@
