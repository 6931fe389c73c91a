# A system platter with the probe in its library, made once for all the suites that use it.

$(BUILD)/tests/msos/probe.dsk: tests/msos/guest/probe.c $(BUILD)/cyber18 $(CC1700_DEPS)
	$(call say,DISK)
	@$(CC1700) $< -o $(@D)/PROBE
	@rm -f $@ && $(BUILD)/cyber18 disk create $@ && $(BUILD)/cyber18 disk install $@ $(@D)/PROBE >/dev/null

$(SUITES:=.run): $(BUILD)/tests/msos/probe.dsk
