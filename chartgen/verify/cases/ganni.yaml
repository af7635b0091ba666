paper: Ganni (1979)
note: >-
  Groups A, B and C are slabs of 2.8, 1.8 and 1.5 in. Tables I and II are designs read from the thesis's graphs, at
  700 cfm/ton. Table II's freezing times are 1.6 to 2.1 times what its own equations give; the cause is not established.
  The rows of chapter VI redo the arithmetic from the printed inputs, and do not test those inputs.
cases:
  - item: Table I
    model: conveyor
    given: {process: chill, air_flow: 700 cfm/ton}
    cause: Read from the graphs.
    cases:
      - item: A
        given: {thickness: 2.8 in, air_speed: 18 ft/s, air_temperature: 24 °F}
        cases:
          - {item: time, find: "time:h", printed: 4, recomputed: 3.91, verdict: differs}
          - {item: time in 10 sections, given: {method: sections}, find: "time:h", printed: 4, recomputed: 4.01}
          - {item: air off, find: "air_off:°F", printed: 38.5, recomputed: 39.0}
          - {item: power, given: {belt_time: 4 h}, find: "power:hp/ton", printed: 1.5, recomputed: 1.457}
          - item: belt fan
            given: {belt_time: 4 h, load: 28.3 ton}
            find: "belt_fan_power:hp/ton"
            printed: 0.071
            recomputed: 0.073
            tolerance: 0.002
            cause: The table gives a group's fans to the nearest 0.5 hp; here that is divided by its load.
          - item: coil fan
            find: "coil_fan_power:hp/ton"
            printed: 0.124
            recomputed: 0.134
            tolerance: 0.002
            cause: The table gives a group's fans to the nearest 0.5 hp; here that is divided by its load.
      - item: B
        given: {thickness: 1.8 in, air_speed: 16 ft/s, air_temperature: 27 °F}
        cases:
          - {item: time, find: "time:h", printed: 3, recomputed: 2.57, verdict: differs}
          - item: time in 10 sections
            given: {method: sections}
            find: "time:h"
            printed: 3
            recomputed: 2.64
            verdict: differs
          - {item: air off, find: "air_off:°F", printed: 41.5, recomputed: 42.1}
          - {item: power, given: {belt_time: 3 h}, find: "power:hp/ton", printed: 1.4, recomputed: 1.386}
          - item: belt fan
            given: {belt_time: 3 h, load: 29.4 ton}
            find: "belt_fan_power:hp/ton"
            printed: 0.068
            recomputed: 0.059
            tolerance: 0.002
            cause: The table gives a group's fans to the nearest 0.5 hp; here that is divided by its load.
          - item: coil fan
            find: "coil_fan_power:hp/ton"
            printed: 0.119
            recomputed: 0.134
            tolerance: 0.002
            cause: The table gives a group's fans to the nearest 0.5 hp; here that is divided by its load.
      - item: C
        given: {thickness: 1.5 in, air_speed: 15 ft/s, air_temperature: 29 °F}
        cases:
          - {item: time, find: "time:h", printed: 2.5, recomputed: 2.31, verdict: differs}
          - item: time in 10 sections
            given: {method: sections}
            find: "time:h"
            printed: 2.5
            recomputed: 2.38
            verdict: differs
          - {item: air off, find: "air_off:°F", printed: 43.5, recomputed: 44.1}
          - {item: power, given: {belt_time: 2.5 h}, find: "power:hp/ton", printed: 1.3, recomputed: 1.340}
          - item: belt fan
            given: {belt_time: 2.5 h, load: 38.8 ton}
            find: "belt_fan_power:hp/ton"
            printed: 0.052
            recomputed: 0.049
            tolerance: 0.002
            cause: The table gives a group's fans to the nearest 0.5 hp; here that is divided by its load.
          - item: coil fan
            find: "coil_fan_power:hp/ton"
            printed: 0.129
            recomputed: 0.134
            tolerance: 0.002
            cause: The table gives a group's fans to the nearest 0.5 hp; here that is divided by its load.

  - item: Table I as an optimum
    model: conveyor-optimum
    given: {process: chill}
    cause: The thesis draws its optimum by hand, as a tangent to runs with the catalog's units. The optimum is flat.
    cases:
      - item: A
        given: {thickness: 2.8 in, time: 4 h}
        cases:
          - {item: power, find: "power:hp/ton", printed: 1.5, recomputed: 1.444, tolerance: 0.001}
          - item: power at 700 cfm/ton
            given: {fixed_flow: 700 cfm/ton}
            find: "power:hp/ton"
            printed: 1.5
            recomputed: 1.444
            tolerance: 0.001
          - {item: air on, find: "air_temperature:°F", printed: 24, recomputed: 25.3, tolerance: 0.1}
          - {item: speed, find: "air_speed:ft/s", printed: 18, recomputed: 19.1, tolerance: 0.1}
          - {item: air quantity, find: "air_flow:cfm/ton", printed: 700, recomputed: 695, tolerance: 2}
      - item: B
        given: {thickness: 1.8 in, time: 3 h}
        cases:
          - {item: power, find: "power:hp/ton", printed: 1.4, recomputed: 1.323, tolerance: 0.001}
          - item: power at 700 cfm/ton
            given: {fixed_flow: 700 cfm/ton}
            find: "power:hp/ton"
            printed: 1.4
            recomputed: 1.324
            tolerance: 0.001
          - {item: air on, find: "air_temperature:°F", printed: 27, recomputed: 30.8, tolerance: 0.1}
          - {item: speed, find: "air_speed:ft/s", printed: 16, recomputed: 17.1, tolerance: 0.1}
          - {item: air quantity, find: "air_flow:cfm/ton", printed: 700, recomputed: 648, tolerance: 2}
      - item: C
        given: {thickness: 1.5 in, time: 2.5 h}
        cases:
          - {item: power, find: "power:hp/ton", printed: 1.3, recomputed: 1.306, tolerance: 0.001}
          - item: power at 700 cfm/ton
            given: {fixed_flow: 700 cfm/ton}
            find: "power:hp/ton"
            printed: 1.3
            recomputed: 1.308
            tolerance: 0.001
          - {item: air on, find: "air_temperature:°F", printed: 29, recomputed: 31.6, tolerance: 0.1}
          - {item: speed, find: "air_speed:ft/s", printed: 15, recomputed: 17.0, tolerance: 0.1}
          - {item: air quantity, find: "air_flow:cfm/ton", printed: 700, recomputed: 639, tolerance: 2}

  - item: Table II
    model: conveyor
    given: {process: freeze, air_flow: 700 cfm/ton}
    cause: Read from the graphs.
    cases:
      - item: A
        given: {thickness: 2.8 in, air_speed: 24 ft/s, air_temperature: -8 °F}
        cases:
          - item: time
            find: "time:h"
            printed: 16
            recomputed: 8.65
            tolerance: 0.02
            cause: Not reproduced; the cause is not established.
          - {item: power, given: {belt_time: 16 h}, find: "power:hp/ton", printed: 2.7, recomputed: 2.753}
          - {item: power at the computed time, find: "power:hp/ton", printed: 2.7, recomputed: 2.659, tolerance: 0.001}
          - item: belt fan
            given: {belt_time: 16 h, load: 4.4 ton}
            find: "belt_fan_power:hp/ton"
            printed: 0.114
            recomputed: 0.255
            tolerance: 0.002
            cause: The table's 0.5 hp, divided by the group's load, is under half of what its equations give.
          - item: coil fan
            find: "coil_fan_power:hp/ton"
            printed: 0.114
            recomputed: 0.134
            tolerance: 0.002
            cause: The table gives a group's fans to the nearest 0.5 hp; here that is divided by its load.
      - item: B
        given: {thickness: 1.8 in, air_speed: 23 ft/s, air_temperature: -6 °F}
        cases:
          - item: time
            find: "time:h"
            printed: 12
            recomputed: 5.71
            tolerance: 0.02
            cause: Not reproduced; the cause is not established.
          - {item: power, given: {belt_time: 12 h}, find: "power:hp/ton", printed: 2.6, recomputed: 2.639}
          - {item: power at the computed time, find: "power:hp/ton", printed: 2.6, recomputed: 2.530, tolerance: 0.001}
          - item: belt fan
            given: {belt_time: 12 h, load: 4.6 ton}
            find: "belt_fan_power:hp/ton"
            printed: 0.109
            recomputed: 0.254
            tolerance: 0.002
            cause: The table's 0.5 hp, divided by the group's load, is under half of what its equations give.
          - item: coil fan
            find: "coil_fan_power:hp/ton"
            printed: 0.109
            recomputed: 0.135
            tolerance: 0.002
            cause: The table gives a group's fans to the nearest 0.5 hp; here that is divided by its load.
      - item: C
        given: {thickness: 1.5 in, air_speed: 22 ft/s, air_temperature: -5 °F}
        cases:
          - item: time
            find: "time:h"
            printed: 8
            recomputed: 5.10
            tolerance: 0.02
            cause: Not reproduced; the cause is not established.
          - {item: power, given: {belt_time: 8 h}, find: "power:hp/ton", printed: 2.5, recomputed: 2.516}
          - {item: power at the computed time, find: "power:hp/ton", printed: 2.5, recomputed: 2.463, tolerance: 0.001}
          - item: belt fan
            given: {belt_time: 8 h, load: 6.0 ton}
            find: "belt_fan_power:hp/ton"
            printed: 0.167
            recomputed: 0.187
            tolerance: 0.002
            cause: The table gives a group's fans to the nearest 0.5 hp; here that is divided by its load.
          - item: coil fan
            find: "coil_fan_power:hp/ton"
            printed: 0.167
            recomputed: 0.133
            tolerance: 0.002
            cause: The table gives a group's fans to the nearest 0.5 hp; here that is divided by its load.

  - item: Table II as an optimum
    model: conveyor-optimum
    given: {process: freeze}
    cause: Not reproduced. The printed settings suit about half the printed time.
    cases:
      - item: A
        given: {thickness: 2.8 in, time: 16 h}
        cases:
          - {item: power, find: "power:hp/ton", printed: 2.7, recomputed: 2.288, tolerance: 0.001}
          - {item: air on, find: "air_temperature:°F", printed: -8, recomputed: -3.8, tolerance: 0.1}
          - {item: speed, find: "air_speed:ft/s", printed: 24, recomputed: 13.3, tolerance: 0.1}
      - item: B
        given: {thickness: 1.8 in, time: 12 h}
        cases:
          - {item: power, find: "power:hp/ton", printed: 2.6, recomputed: 2.251, tolerance: 0.001}
          - {item: air on, find: "air_temperature:°F", printed: -6, recomputed: -3.6, tolerance: 0.1}
          - {item: speed, find: "air_speed:ft/s", printed: 23, recomputed: 10.5, tolerance: 0.1}
      - item: C
        given: {thickness: 1.5 in, time: 8 h}
        cases:
          - {item: power, find: "power:hp/ton", printed: 2.5, recomputed: 2.277, tolerance: 0.001}
          - {item: air on, find: "air_temperature:°F", printed: -5, recomputed: -3.7, tolerance: 0.1}
          - {item: speed, find: "air_speed:ft/s", printed: 22, recomputed: 13.0, tolerance: 0.1}

  - item: Optimum with Table II's power
    model: conveyor-optimum
    given: {process: freeze}
    find: time:h
    cause: Not reproduced; the cause is not established.
    cases:
      - {item: time of A, given: {thickness: 2.8 in, power: 2.7 hp/ton}, printed: 16, recomputed: 7.5}
      - {item: time of B, given: {thickness: 1.8 in, power: 2.6 hp/ton}, printed: 12, recomputed: 4.6}
      - {item: time of C, given: {thickness: 1.5 in, power: 2.5 hp/ton}, printed: 8, recomputed: 4.3}

  # The thicknesses are those of the tables' loadings, 15, 10 and 8 lb/ft², and the loads are mass flow times duty.
  - item: Belt area
    model: conveyor
    find: belt_area:ft2
    cases:
      - item: Table I
        given: {process: chill}
        cases:
          - {item: A, given: {thickness: 2.76923 in, belt_time: 4 h, load: 339405 Btu/h}, printed: 1775}
          - {item: B, given: {thickness: 1.84615 in, belt_time: 3 h, load: 353328 Btu/h}, printed: 2078}
          - item: C
            given: {thickness: 1.47693 in, belt_time: 2.5 h, load: 465681 Btu/h}
            printed: 2835
            recomputed: 2853
            verdict: misprint
            cause: Two digits are swapped; the total, 6706, is right.
      - item: Table II
        given: {process: freeze}
        cause: The printed area holds 8 h of output.
        cases:
          - {item: A, given: {thickness: 2.76923 in, belt_time: 16 h, load: 8.78 ton}, printed: 468, recomputed: 937}
          - {item: B, given: {thickness: 1.84615 in, belt_time: 12 h, load: 9.13 ton}, printed: 731, recomputed: 1096}
          - {item: C, given: {thickness: 1.47692 in, belt_time: 8 h, load: 12.04 ton}, printed: 1204}

  - item: Load in Table II
    model: plant-energy
    given: {duty: 120 Btu/lb, time: 1 h}
    find: load:ton
    cause: The printed load spreads 8 h of output over 16 h.
    cases:
      - {item: A, given: {mass: 878 lb}, printed: 4.4, recomputed: 8.8}
      - {item: B, given: {mass: 913 lb}, printed: 4.6, recomputed: 9.1}
      - {item: C, given: {mass: 1204 lb}, printed: 6.0, recomputed: 12.0}

  # Where the thesis gives a band, the printed value is its middle. A tolerance spans a band of recomputed values.
  - item: Section 5.2
    cases:
      - model: conveyor-optimum
        cause: The thesis prints only a range, for all thicknesses. The value under Printed is its midpoint.
        cases:
          - item: chilling 2.8 in with air at 26 °F
            given: {process: chill, thickness: 2.8 in, air_temperature: 26 °F}
            cases:
              - {item: speed (middle of 15 to 20), find: "air_speed:ft/s", printed: 17.5, recomputed: 20.0, tolerance: 5}
              - {item: air quantity, find: "air_flow:cfm/ton", printed: 700, recomputed: 690, tolerance: 30, cause: The optimum is flat.}
          - item: freezing 2.8 in with air at −7.5 °F
            given: {process: freeze, thickness: 2.8 in, air_temperature: -7.5 °F}
            cases:
              - {item: speed (middle of 20 to 25), find: "air_speed:ft/s", printed: 22.5, recomputed: 25.0, tolerance: 7}
              - item: air quantity
                find: air_flow:cfm/ton
                printed: 700
                recomputed: 1160
                tolerance: 60
                cause: The optimum is flat; 700 cfm/ton costs 3 to 4 % more.
      - item: the fans' share in Table I, A (middle of 10 to 15)
        model: conveyor
        given: {process: chill, thickness: 2.8 in, air_speed: 18 ft/s, air_temperature: 24 °F, air_flow: 700 cfm/ton}
        find: fan_share:%
        printed: 12.5
        recomputed: 14.0
        tolerance: 1
        cause: The thesis prints only a range, which holds our value. The value under Printed is its midpoint.
      - item: power with a friction factor of 0.02
        model: conveyor-optimum
        given: {thickness: 2.8 in, friction: 0.02}
        change_from: {friction: 0.01}
        find: power
        cause: The thesis gives one figure for all cases.
        cases:
          - {item: chilling, given: {process: chill, time: 4 h}, printed: 3, recomputed: 3.3, tolerance: 0.8}
          - {item: freezing, given: {process: freeze, time: 8 h}, printed: 5, recomputed: 3.7, tolerance: 1.1}
      - item: compressor and pump
        model: refrigeration
        find: compressor_power
        cause: The thesis gives the change in the whole plant's power, and does not name its units.
        cases:
          - item: chilling 25 tons, C25 against C50
            given: {condensing_unit: c25, load: 25 ton}
            change_from: {condensing_unit: c50, load: 50 ton}
            printed: 5
            recomputed: 4.0
          - item: chilling 200 tons, two C100 against C50
            given: {condensing_unit: c100, evaporating: 21 °F}
            change_from: {condensing_unit: c50}
            printed: -7
            recomputed: -5

  - item: R at 700 cfm/ton
    model: conveyor
    given: {process: chill, air_temperature: 24 °F, air_flow: 700 cfm/ton}
    find: capacity_ratio
    printed: 0.25
    recomputed: 0.249
  - item: Enthalpy from 45 to −3 °F
    model: beef
    given: {initial: 45 °F, temperature: -3 °F}
    find: duty:Btu/lb
    printed: 120
    recomputed: 119.78
  - item: h at 0 °F and 1 ft/s
    model: air
    given: {temperature: 0 °F, air_speed: 1 ft/s}
    find: film:Btu/(h ft2 F)
    printed: 0.52
    recomputed: 0.523

  - model: refrigeration
    cause: The thesis does not say which unit it means.
    cases:
      - item: Section 6.1.1, C50 at 21 °F
        given: {condensing_unit: c50, evaporating: 21 °F}
        cases:
          - {item: condensing, find: "condensing:°F", printed: 93, recomputed: 93.2}
          - item: compressor and pump
            find: compressor_power:hp/ton
            printed: 1.3
            recomputed: 1.216
            tolerance: 0.002
            cause: The printed value is for the compressor alone, and no unit's takes more than 1.25.
      - item: Section 6.2.1, condensing at −40 °F
        given: {evaporating: -40 °F}
        find: condensing:°F
        printed: 90
        cases:
          - {item: F95, given: {condensing_unit: f95}, recomputed: 87.2}
          - {item: F100, given: {condensing_unit: f100}, recomputed: 91.2}
      - item: Section 6.2.1, shaft power per ton at −40 °F
        given: {evaporating: -40 °F}
        find: shaft_per_load:hp/ton
        printed: 3.6
        cases:
          - {item: F95, given: {condensing_unit: f95}, recomputed: 3.59}
          - {item: F100, given: {condensing_unit: f100}, recomputed: 3.54}
      - item: Section 6.2.1, capacity of F95 at −15 °F against −40 °F
        given: {condensing_unit: f95, evaporating: -15 °F}
        change_from: {evaporating: -40 °F}
        find: load
        printed: 100
        recomputed: 95
        tolerance: 15
        cause: The thesis says that the capacity more than doubles.

  # The reference of a saving is the recomputed energy of the cold process.
  - model: plant-energy
    cause: The thesis rounds along the way.
    cases:
      - item: Chilling, cold boning
        given: {power: 1.3 hp/ton, auxiliary: 63.1 hp, time: 24 h}
        cases:
          - item: energy
            given: {load: 47.3 ton, other_load: 13 ton}
            find: "energy:kWh"
            printed: 2530
            recomputed: 2532
          - item: with the building
            given: {load: 47.3 ton, other_load: 35.2 ton}
            find: "energy:kWh"
            printed: 3049
            recomputed: 3049
          - {item: peak, given: {load: 106.4 ton}, find: "demand:kW", printed: 150, recomputed: 150.2}
      - item: Chilling, hot boning
        given: {power: 1.4 hp/ton, time: 12 h}
        cases:
          - item: energy
            given: {load: 64.4 ton, other_load: 4.2 ton}
            find: "energy:kWh"
            printed: 860
            recomputed: 859
          - item: saving
            given: {load: 64.4 ton, other_load: 4.2 ton, reference: 2532 kWh}
            find: "saving:%"
            printed: 66
            recomputed: 66
          - item: with the building
            given: {load: 64.4 ton, other_load: 11 ton, idle_load: 6.8 ton, idle_time: 12 h}
            find: "energy:kWh"
            printed: 1030
            recomputed: 1030
          - item: saving with the building
            given: {load: 64.4 ton, other_load: 11 ton, idle_load: 6.8 ton, idle_time: 12 h, reference: 3049 kWh}
            find: "saving:%"
            printed: 66
            recomputed: 66
          - {item: peak, given: {load: 107.5 ton}, find: "demand:kW", printed: 112, recomputed: 112.2}
      - item: Freezing, cold boning
        given: {power: 4.0 hp/ton, auxiliary: 7.2 hp, time: 48 h}
        cases:
          - item: energy
            given: {load: 6.2 ton, other_load: 1.4 ton}
            find: "energy:kWh"
            printed: 1344
            recomputed: 1346
          - item: with the building
            given: {load: 6.2 ton, other_load: 4.4 ton}
            find: "energy:kWh"
            printed: 1776
            recomputed: 1775
          - {item: peak, given: {load: 32.8 ton}, find: "demand:kW", printed: 103, recomputed: 103.2}
          - item: peak with both rooms' fans and pumps
            given: {load: 32.8 ton, auxiliary: 14.4 hp}
            find: "demand:kW"
            printed: 103
            recomputed: 108.6
            cause: The thesis counts two rooms' load but one room's motors. The peak falls by 53 %, not 50 %.
      - item: Freezing, hot boning
        given: {power: 2.6 hp/ton, time: 16 h}
        cases:
          - {item: energy, given: {load: 15 ton, other_load: 1 ton}, find: "energy:kWh", printed: 496, recomputed: 496}
          - item: saving
            given: {load: 15 ton, other_load: 1 ton, reference: 1346 kWh}
            find: "saving:%"
            printed: 63
            recomputed: 63
          - item: with the building
            given: {load: 15 ton, other_load: 4 ton, idle_load: 4 ton, idle_time: 8 h}
            find: "energy:kWh"
            printed: 651
            recomputed: 651
          - item: saving with the building
            given: {load: 15 ton, other_load: 4 ton, idle_load: 4 ton, idle_time: 8 h, reference: 1775 kWh}
            find: "saving:%"
            printed: 63
            recomputed: 63
          - {item: peak, given: {load: 26.5 ton}, find: "demand:kW", printed: 51, recomputed: 51.4}
      # With a power of 1 the energy is the heat removed: 291,200 lb × 46.8 Btu/lb and 38,400 lb × 93.6 Btu/lb if cold.
      - item: Saving from the lower mass alone
        given: {power: 1 kW/kW, time: 1 h}
        find: saving:%
        cases:
          - {item: chilling, given: {mass: 181709 lb, duty: 51 Btu/lb, reference: 13628160 Btu}, printed: 32}
          - {item: freezing, given: {mass: 23962 lb, duty: 120 Btu/lb, reference: 3594240 Btu}, printed: 20}
