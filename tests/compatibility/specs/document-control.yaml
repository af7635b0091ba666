extends: table.yaml
title_block: {document: QA-014, logo: logo.svg, link: "https://example.com/QA-014"}
link: https://example.com/QA-014
wording: {document: Dokumentnummer}
