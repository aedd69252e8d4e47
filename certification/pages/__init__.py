"""What all pages share: template tags, forms, charts, error pages."""
