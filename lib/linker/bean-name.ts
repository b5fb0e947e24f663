/** `&name` means a factory bean itself, where `name` means its product. */
export function isFactoryReference(name: string): boolean {
  return name.startsWith('&');
}

export function withoutFactoryPrefix(name: string): string {
  return isFactoryReference(name) ? name.replace(/^&+/, '') : name;
}
