site_name: Planaria
site_description: Prove whether a graph is planar, and draw it readably.
copyright: Planaria is under the MIT licence.
strict: true
# Each page stays beside images/, so the path in a raw <img> holds both here and on GitHub.
use_directory_urls: false
exclude_docs: |
  *.py
  __pycache__/
hooks: [docs/site/hooks.py]
extra_css: [site/style.css]

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: material
  # Web fonts would come from another host.
  font: false
  icon:
    logo: material/graph-outline
  favicon: images/gallery/planar-1.svg
  features: [content.code.copy, navigation.footer, navigation.tabs, search.highlight, toc.follow]
  palette:
    - { media: "(prefers-color-scheme: light)", scheme: default, primary: blue grey }
    - { media: "(prefers-color-scheme: dark)", scheme: slate, primary: blue grey }

markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - toc: { permalink: true }

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [src]
          options:
            extensions: [docs/site/public_api.py]
            docstring_style: numpy
            docstring_section_style: list
            # Docstrings leave types to the signature, and list the keywords that **style takes.
            docstring_options: { warn_missing_types: false, warn_unknown_params: false }
            filters: ["!^_"]
            heading_level: 1
            line_length: 80
            merge_init_into_class: true
            separate_signature: true
            show_attribute_values: false
            show_if_no_docstring: true
            show_labels: false
            show_root_heading: true
            show_signature_annotations: true
            show_source: false
            show_symbol_type_heading: true
            signature_crossrefs: true

nav:
  - Start:
      - Home: index.md
      - Gallery: gallery.md
      - From NetworkX or nauty: switching.md
      - Limits: limits.md
      - Benchmarks: benchmarks.md
  - Guides:
      - guides/figure.md
      - guides/not-planar.md
      - guides/networkx.md
      - guides/sifting.md
      - guides/floor-plan.md
  - Topics:
      - Graphs and proofs: proofs.md
      - Labels, numbers and data: data.md
      - Drawing:
          - drawing.md
          - constraints.md
          - crossings.md
          - orthogonal.md
          - upward.md
          - circles.md
          - rectangles.md
          - squares.md
          - pictures.md
          - html.md
          - metrics.md
      - Structure:
          - faces.md
          - connectivity.md
          - embeddings.md
          - isomorphism.md
          - partitions.md
      - Networks:
          - paths.md
          - flows.md
          - cuts.md
          - cutting.md
          - matrices.md
      - Counting:
          - maps.md
          - bijections.md
          - matchings.md
      - Classroom: classroom.md
      - Files and tools:
          - command.md
          - files.md
          - formats.md
          - json.md
          - streams.md
          - cluster.md
          - libraries.md
      - glossary.md
  - Reference:
      - Conventions: reference.md
      - reference/planaria.md
      - reference/planaria.layout.md
      - reference/planaria.contact.md
      - reference/planaria.structure.md
      - reference/planaria.network.md
      - reference/planaria.matrices.md
      - reference/planaria.maps.md
      - reference/planaria.classroom.md
      - reference/planaria.interop.md
      - reference/flags.md
  - Contributing:
      - repository/CONTRIBUTING.md
      - architecture.md
not_in_nav: /repository/
