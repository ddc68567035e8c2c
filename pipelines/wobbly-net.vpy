# A net that vpype roughens and plateplot then plans:  vpype -I pipelines/wobbly-net.vpy
plate-net --center 48,0 --diameter 170mm --paper a4 --layers graticule
squiggles --amplitude 0.4mm --period 12mm --quantization 0.3mm
plate-write -m grbl-pen output/wobbly-net.gcode
