# Europe in two colours, written by vpype itself:  vpype -I pipelines/europe.vpy
plate-map --center 52,22 --extent 28 --title EUROPE --paper a4 --pen borders=2
write output/europe-vpype.svg
