# The manual as a site. `make docs` gathers the pages under build/site-pages and runs MkDocs on them.
site_name: bwbwg
site_description: Statistics for a direction in sectors and a positive magnitude
docs_dir: ../build/site-pages
site_dir: ../build/site
use_directory_urls: false
strict: true
validation:
  anchors: warn
not_in_nav: |
  /bindings/
  /reference/
  /api/r/
  /api/javadoc/

theme:
  name: material
  font: false
  features: [navigation.sections, content.code.copy, search.highlight]

markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: true

plugins:
  - search:
      separator: '[\s\-.,()]+'
  - mkdocstrings:
      handlers:
        python:
          options:
            # The input options are added to the help when the package is imported.
            force_inspection: true
            docstring_style: numpy
            docstring_options: {warn_unknown_params: false}
            inherited_members: true
            filters: ["!^_"]
            show_bases: false
            show_root_heading: true
            show_source: false

nav:
  - Start: README.md
  - Walk-throughs: [docs/wind.md, docs/daily-peaks.md, docs/pollution.md]
  - Your record: [docs/input.md, docs/containers.md, docs/r.md, docs/large-data.md, docs/spark.md]
  - Wind figures: [docs/wind-figures.md, docs/energy.md, docs/hand-overs.md, docs/plots.md]
  - Models: [docs/models.md, docs/mixtures.md, docs/rivals.md, docs/checking.md]
  - Time: [docs/time-series.md, docs/regimes.md]
  - Conclusions: [docs/uncertainty.md, docs/comparing.md, docs/independence.md]
  - Running it: [docs/results.md, docs/performance.md, docs/troubleshooting.md]
  - Reference:
      - Python: api/python.md
      - R: api/r.md
      - Java: api/java.md
  - Method: [docs/method.md, docs/validation.md, docs/paper.md]
  - The code: [CONTRIBUTING.md, docs/architecture.md]
