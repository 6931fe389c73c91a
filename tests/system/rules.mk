# Every case of the crash, fault and damage sweeps, of which the suite tries a sample.

.PHONY: sweeps

sweeps:
	@SWEEP_EVERYTHING=1 $(MAKE) -j$(JOBS) --output-sync=target test ONLY=tests/system
