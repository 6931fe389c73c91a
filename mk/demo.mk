# From a fresh checkout to a sorted tape.

.PHONY: demo

demo:
	@scripts/install-packages build
	@$(MAKE) -j$(JOBS) all
	@scripts/demo $(BUILD)/cyber18 $(BUILD)/demo
