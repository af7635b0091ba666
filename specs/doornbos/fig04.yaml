# One parabolic profile, with its surface, mean and core.
extends: _standard.yaml
title: Surface, mean and core on one profile
subtitle: The standard process after 30 min, by equation 7
given: {time: 30 min}
names: {temperature: Temperature}
y: {var: temperature, unit: °C, range: [0, 30]}
layers:
  - curve: {label: Parabolic profile}
  - markers:
      points:
        - {at: {depth: 0}, label: Surface, show: [temperature, j]}
        - {at: {j: 1}, label: Mean, show: [temperature, j]}
        - {at: {depth: 1}, label: Core, show: [temperature, j]}
footer:
  source: After Doornbos, figure 4. The time is inferred.
notes:
  - math: "The lag factor is $j = (T − T_1)/(T_g − T_1)$, where $T_g$ is the mean temperature. The profile has that temperature at $y/d = 1 − 1/√3$."
