# A thin layer over CMake. BUILD chooses the build folder, and CMAKE_FLAGS configures it.
BUILD ?= build
JOBS ?= $(shell nproc)
MAKEFLAGS += --no-print-directory

.PHONY: all setup configure demo install deb test test-tools lint sanitize fuzz bench bench-loops planted clean

all: configure
	@cmake --build $(BUILD) --parallel $(JOBS) --target installable

setup:
	@scripts/setup build

configure: setup
	@cmake -S . -B $(BUILD) --log-level=WARNING $(CMAKE_FLAGS)

demo: all
	$(BUILD)/deeprepair repair examples/shipping --out $(BUILD)/demo

PREFIX ?= /usr/local
install: all
	cmake --install $(BUILD) --prefix '$(PREFIX)' --strip

# Leaves $(BUILD)-deb/deeprepair_VERSION_ARCHITECTURE.deb.
deb:
	@scripts/setup deb
	@$(MAKE) BUILD=$(BUILD)-deb CMAKE_FLAGS='$(CMAKE_FLAGS) -DZSH_FOLDER=share/zsh/vendor-completions'
	cd $(BUILD)-deb && cpack

# Some tests mostly wait, so one more runs than there are cores.
test: configure
	@scripts/setup test
	@cmake --build $(BUILD) --parallel $(JOBS)
	ctest --test-dir $(BUILD) --parallel $$(($(JOBS) + 1)) --output-on-failure --no-tests=error $(CTEST_FLAGS)

# Gradle 9, Java 8 and Java 11, with micromamba. Without them, `make test` skips their tests.
test-tools:
	scripts/install-test-tools $(BUILD)/tools

lint: configure
	@scripts/setup lint
	scripts/lint $(BUILD)

# The unit tests and a few end-to-end tests, under AddressSanitizer and UndefinedBehaviorSanitizer.
sanitize: setup
	@cmake -S . -B $(BUILD)-sanitize --log-level=WARNING -DDEEPREPAIR_SANITIZE=ON $(CMAKE_FLAGS)
	@cmake --build $(BUILD)-sanitize --parallel $(JOBS) --target unit quick-e2e
	ctest --test-dir $(BUILD)-sanitize --parallel $(JOBS) --output-on-failure --no-tests=error \
		-L 'unit|quick-e2e'

SECONDS ?= 600
fuzz: setup
	@scripts/setup fuzz
	scripts/fuzz $(BUILD)-fuzz $(SECONDS)

# PROJECT is any project with a failing test, and FLAGS are those of `repair`.
PROJECT ?= examples/shipping
bench: configure
	@cmake --build $(BUILD) --parallel $(JOBS) --target start_bench validate_bench
	@rm -rf $(BUILD)/bench-out
	$(BUILD)/bench/start_bench '$(PROJECT)' --out $(BUILD)/bench-out $(FLAGS)
	$(BUILD)/bench/validate_bench 20000 100 5 '$(PROJECT)' --out $(BUILD)/bench-out $(FLAGS)

bench-loops: configure
	@cmake --build $(BUILD) --parallel $(JOBS) --target start_bench
	@for project in bench/loops/*; do rm -rf $(BUILD)/bench-out; \
		$(BUILD)/bench/start_bench $$project --out $(BUILD)/bench-out $(FLAGS) || exit; done

# Here the tests of PROJECT must pass.
planted: configure
	@cmake --build $(BUILD) --parallel $(JOBS) --target planted_fault_bench
	@rm -rf $(BUILD)/bench/planted
	$(BUILD)/bench/planted_fault_bench 5 10 '$(PROJECT)' $(BUILD)/bench/planted $(FLAGS)

clean:
	rm -rf $(BUILD) $(BUILD)-sanitize $(BUILD)-fuzz $(BUILD)-deb
