# Sort/Merge: SMC is a job, SMCMON follows it in core, and the four other phases follow SMCMON.

SMC := $(BUILD)/guest/SMC
SMC_HEADERS := $(call sources_in,smc msos/include,*.h)
SMC_PHASES := $(SMC)EDT $(SMC)SRT $(SMC)IMG $(SMC)FMG

$(SMC): $(call sources_in,smc/smc)
$(SMC): SMC_FLAGS := --export load,monitor

$(SMC)MON: $(call sources_in,smc/smcmon) $(SMC)
$(SMC)MON: SMC_FLAGS := --overlay --resident $(SMC) --export all

$(SMC)EDT: $(call sources_in,smc/smcedt)
$(SMC)SRT: $(call sources_in,smc/smcsrt)
$(SMC)IMG: $(call sources_in,smc/smcimg)
$(SMC)FMG: $(call sources_in,smc/smcfmg) smc/smcimg/merge.c
$(SMC_PHASES): $(SMC)MON
$(SMC_PHASES): private SMC_FLAGS := --overlay --resident $(SMC)MON

$(SMC) $(SMC)MON $(SMC_PHASES): $(CC1700_DEPS) $(SMC_HEADERS)
	$(call say,CC1700)
	@$(CC1700) -I. $(SMC_FLAGS) --map $@.map $(filter smc/%.c,$^) -o $@

LIBRARY_PROGRAMS += $(SMC) $(SMC)MON $(SMC_PHASES)
